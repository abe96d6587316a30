{-# LANGUAGE FlexibleContexts #-}

-- | A lazy array of numbers without its thunks, for the memo-tables pass. A cell is computed when it
-- is first read, as the thunk would have been, and is stored unboxed.
module Base.Memo where

import Base.Unoptimised
import Control.Monad (when)
import Data.Array
import Data.Array.Base (unsafeRead, unsafeWrite)
import Data.Array.IO
import Prelude
import System.IO.Unsafe

-- | Any number would do. One that is rare saves the look at the second array.
vacant :: Num e => e
vacant = -4611686018427387904

-- | The result reads the table. Reads nest, and a caller's frame then holds this one pointer: GHC
-- would unpack a pair of arrays into every frame, for the collector to scan.
memoise :: (Ix i, Eq e, Num e, MArray IOUArray e IO) => (i, i) -> (i -> e) -> i -> e
memoise limits compute = unsafePerformIO $ do
  cells <- newArray limits vacant
  filled <- newArray limits False
  pure (recall cells filled compute)

-- | @filled@ says which cells really hold 'vacant'. Two threads may compute a cell twice, but neither
-- can read a wrong value.
recall
  :: (Ix i, Eq e, Num e, MArray IOUArray e IO) => IOUArray i e -> IOUArray i Bool -> (i -> e) -> i -> e
recall cells filled compute i = unsafeDupablePerformIO $ do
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
tabulate :: (Ix i, Eq e, Num e, MArray IOUArray e IO) => (i, i) -> (i -> e) -> i -> e
tabulate limits compute
  | optimised = memoise limits compute
  | otherwise = let cells = listArray limits (map compute (range limits)) in (cells !)
