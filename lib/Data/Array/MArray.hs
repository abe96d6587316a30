-- | Mutable arrays of any kind.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_), Ix (..), module Data.Array.MArray
  ) where

import Base.ArrayClasses
import Control.Monad
import Data.Array.IArray
import Prelude

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray a i = getBounds a >>= \limits -> unsafeRead a $! index limits i

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray a i x = getBounds a >>= \limits -> (unsafeWrite a $! index limits i) x

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray !limits xs = do
  a <- newArray_ limits
  zipWithM_ (unsafeWrite a) [0 .. rangeSize limits - 1] xs
  pure a

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems a = getBounds a >>= \limits -> mapM (unsafeRead a) [0 .. rangeSize limits - 1]

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs a = getBounds a >>= \limits -> fmap (zip (range limits)) (getElems a)

mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f a = getBounds a >>= \limits -> getElems a >>= newListArray limits . map f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f a = mapM (readArray a . f) (range limits) >>= newListArray limits

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze a = getBounds a >>= \limits -> listArray limits <$!> getElems a

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw a = newListArray (bounds a) (elems a)
