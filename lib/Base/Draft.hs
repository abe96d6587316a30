{-# LANGUAGE FlexibleContexts #-}

-- | An array that a loop is working on, for the update-in-place pass.
module Base.Draft where

import Base.Unoptimised
import Control.Monad (foldM)
import Data.Array
import Data.Array.IO (IOArray, IOUArray, MArray, getBounds, readArray, thaw, writeArray)
import Data.Array.Unboxed (IArray, UArray)
import qualified Data.Array.Unboxed as U
import Data.Array.Unsafe (unsafeFreeze)
import Prelude
import System.IO.Unsafe

-- | The caller's array until the first update, and from then on a copy that nothing else has.
type Draft i e = Either (Array i e) (IOArray i e)

-- | For an array of that size, and the least at which a draft pays under -O. Without -O, each read
-- of a draft goes through the dictionaries of IO and of the array.
copiesFaster :: Int -> Int -> Bool
copiesFaster size least = size < least || not optimised && size < 64 * least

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

-- | The same for an unboxed array.
type UDraft i e = Either (UArray i e) (IOUArray i e)

cellCount :: (Ix i, IArray UArray e) => UArray i e -> Int
cellCount cells = rangeSize (U.bounds cells)

withUDraft :: (UDraft i e -> IO a) -> UArray i e -> a
withUDraft loop !start = unsafeDupablePerformIO (loop (Left start))

foldUDraft ::
  (Ix i, IArray UArray e, MArray IOUArray e IO) =>
  (UDraft i e -> a -> IO (UDraft i e)) -> UArray i e -> [a] -> UArray i e
foldUDraft step !start items = unsafeDupablePerformIO (foldM step (Left start) items >>= finishUDraft)

uDraftBounds :: (Ix i, IArray UArray e, MArray IOUArray e IO) => UDraft i e -> IO (i, i)
uDraftBounds (Left original) = pure (U.bounds original)
uDraftBounds (Right cells) = getBounds cells

readUDraft, needUDraft :: (Ix i, IArray UArray e, MArray IOUArray e IO) => UDraft i e -> i -> IO e
readUDraft (Left original) i = pure (original U.! i)
readUDraft (Right cells) i = do
  limits <- getBounds cells
  if inRange limits i then readArray cells i else pure (unsafeDupablePerformIO (readArray cells i))
needUDraft (Left original) i = pure $! original U.! i
needUDraft (Right cells) i = readArray cells i

writeUDraft :: (Ix i, IArray UArray e, MArray IOUArray e IO) => UDraft i e -> [(i, e)] -> IO (UDraft i e)
writeUDraft draft changes = do
  cells <- either thaw pure draft
  mapM_ (\(i, x) -> writeArray cells i x) changes
  pure (Right cells)

finishUDraft :: (Ix i, IArray UArray e, MArray IOUArray e IO) => UDraft i e -> IO (UArray i e)
finishUDraft (Left original) = pure original
finishUDraft (Right cells) = unsafeFreeze cells

{-# INLINE foldUDraft #-}
{-# INLINE readUDraft #-}
{-# INLINE needUDraft #-}
{-# INLINE writeUDraft #-}
{-# INLINE finishUDraft #-}
