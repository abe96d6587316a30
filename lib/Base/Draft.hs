-- | An array that a loop is working on, for the update-in-place pass.
module Base.Draft where

import Control.Monad (foldM)
import Data.Array
import Data.Array.IO (IOArray, getBounds, readArray, thaw, writeArray)
import Data.Array.Unsafe (unsafeFreeze)
import Prelude
import System.IO.Unsafe

-- | The caller's array until the first update, and from then on a copy that nothing else has.
type Draft i e = Either (Array i e) (IOArray i e)

withDraft :: (Draft i e -> IO a) -> Array i e -> a
withDraft loop !start = unsafeDupablePerformIO (loop (Left start))

foldDraft :: Ix i => (Draft i e -> a -> IO (Draft i e)) -> Array i e -> [a] -> Array i e
foldDraft step !start items = unsafeDupablePerformIO (foldM step (Left start) items >>= finishDraft)

draftBounds :: Ix i => Draft i e -> IO (i, i)
draftBounds (Left original) = pure (bounds original)
draftBounds (Right cells) = getBounds cells

-- | Leaves the element unevaluated. A bad index fails only when that is needed, as it did.
readDraft :: Ix i => Draft i e -> i -> IO e
readDraft (Left original) i = pure (original ! i)
readDraft (Right cells) i = do
  limits <- getBounds cells
  if inRange limits i then readArray cells i else pure (listArray limits [] ! i)

-- | For an element that is about to be needed.
needDraft :: Ix i => Draft i e -> i -> IO e
needDraft (Left original) i = pure $! original ! i
needDraft (Right cells) i = readArray cells i >>= (pure $!)

writeDraft :: Ix i => Draft i e -> [(i, e)] -> IO (Draft i e)
writeDraft draft changes = do
  cells <- either thaw pure draft
  mapM_ (\(i, x) -> writeArray cells i x) changes
  pure (Right cells)

finishDraft :: Ix i => Draft i e -> IO (Array i e)
finishDraft (Left original) = pure original
finishDraft (Right cells) = unsafeFreeze cells

{-# INLINE foldDraft #-}
{-# INLINE readDraft #-}
{-# INLINE needDraft #-}
{-# INLINE writeDraft #-}
