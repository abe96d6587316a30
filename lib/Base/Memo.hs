{-# LANGUAGE FlexibleContexts #-}

-- | A lazy array of numbers without its thunks, for the memo-tables pass. A cell is computed when it
-- is first read, as the thunk would have been, and is stored unboxed.
module Base.Memo where

import Base.Basics (lazy)
import Base.Unoptimised
import Control.Monad (when)
import Data.Array
import Data.Array.Base (unsafeRead, unsafeWrite)
import Data.Array.IO
import Prelude
import System.IO.Unsafe

-- | The cells; which of them really hold 'vacant'; and what computes them. The function also keeps
-- GHC from taking two tables with equal bounds for one.
type Memo i e = (IOUArray i e, IOUArray i Bool, i -> e)

-- | Any number would do. One that is rare saves the look at the second array.
vacant :: Num e => e
vacant = -4611686018427387904

memoTable :: (Ix i, Num e, MArray IOUArray e IO) => (i, i) -> (i -> e) -> Memo i e
memoTable limits compute = unsafePerformIO $ do
  cells <- newArray limits vacant
  filled <- newArray limits False
  pure (cells, filled, compute)

-- | Two threads may compute a cell twice, but neither can read a wrong value. Reads nest, so frames
-- must be small: 'lazy' keeps GHC from unpacking the table into each of them, and the position takes
-- the place of the bounds.
recall :: (Ix i, Eq e, Num e, MArray IOUArray e IO) => Memo i e -> i -> e
recall memo i | (cells, filled, compute) <- lazy memo = unsafeDupablePerformIO $ do
  old <- readArray cells i
  if old /= vacant
    then pure old
    else do
      limits <- getBounds cells
      let !position = index limits i
      known <- unsafeRead filled position
      let !new = if known then old else compute i
      unsafeWrite cells position new
      when (new == vacant) (unsafeWrite filled position True)
      pure new

-- | For code that may be built without -O, where 'recall' costs more than the thunks do.
type Table i e = Either (Memo i e) (Array i e)

tabulate :: (Ix i, Num e, MArray IOUArray e IO) => (i, i) -> (i -> e) -> Table i e
tabulate limits compute
  | optimised = Left (memoTable limits compute)
  | otherwise = Right (listArray limits (map compute (range limits)))

lookUp :: (Ix i, Eq e, Num e, MArray IOUArray e IO) => Table i e -> i -> e
lookUp (Left memo) i = recall memo i
lookUp (Right cells) i = cells ! i
