{-# LANGUAGE FlexibleContexts #-}

-- | A lazy array of numbers without its thunks, for the memo-tables pass. A cell is computed when it
-- is first read, as the thunk would have been, and is stored unboxed.
module Base.Memo where

import Base.Basics (lazy)
import Base.Unoptimised
import Control.Exception (evaluate)
import Control.Monad.ST (runST)
import Control.Monad.ST.Unsafe (unsafeIOToST)
import Data.Array
import Data.Array.Base (getNumElements, unsafeRead, unsafeWrite)
import Data.Array.IO
import Prelude
import System.IO.Unsafe

-- | The result reads the table. GHC inlines this, and then sees the bounds and calls the reader
-- directly, with an unboxed index. 'unsafePerformIO' would box the result.
--
-- An empty cell holds 'vacant'. Those that really hold it are marked, and cell 0 says whether there
-- are any, so most tables never build their marks. Two threads may compute a cell twice, but neither
-- can read a wrong value.
memoise :: (Ix i, Eq e, Num e, MArray IOUArray e IO) => (i, i) -> (i -> e) -> i -> e
memoise limits compute = \i -> runST (unsafeIOToST $ do
  let !position = index limits i + 1
  size <- getNumElements cells
  -- The size of a vast range wraps around.
  old <-
    if position > 0 && position < size
      then unsafeRead cells position
      else errorWithoutStackTrace "Error in array index"
  if old /= vacant
    then pure old
    else do
      first <- unsafeRead cells 0
      known <- if first == vacant then pure False else unsafeRead marks position
      let !new = if known then old else compute i
      if new == vacant
        then unsafeWrite marks position True >> unsafeWrite cells 0 0
        else unsafeWrite cells position new
      pure new)
  where
    count = rangeSize limits
    cells = cellsOf compute count vacant
    marks = cellsOf compute count False
{-# INLINE memoise #-}
{-# ANN memoise "for-ghc" #-}

-- | Any number would do, but a rare one saves the marks.
vacant :: Num e => e
vacant = -7046029254386353131

-- | The owner keeps GHC from taking two tables of equal size for one.
cellsOf :: MArray IOUArray e IO => (i -> a) -> Int -> e -> IOUArray Int e
cellsOf owner count x = unsafePerformIO (evaluate (lazy (Just owner)) >> newArray (0, count) x)
{-# ANN cellsOf "for-ghc" #-}

-- | For code that may be built without -O, where 'memoise' costs more than the thunks do.
tabulate :: (Ix i, Eq e, Num e, MArray IOUArray e IO) => (i, i) -> (i -> e) -> i -> e
tabulate limits compute = \i -> if optimised then recall i else thunks ! i
  where
    recall = memoise limits compute
    thunks = listArray limits (map compute (range limits))
{-# INLINE tabulate #-}
