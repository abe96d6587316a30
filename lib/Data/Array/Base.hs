-- | Arrays by position, without their indices.
module Data.Array.Base
  ( IArray (bounds), MArray (..), UArray, STUArray, unsafeAt, unsafeFreeze, unsafeThaw
  , module Data.Array.IArray, module Data.Array.MArray
  ) where

import Base.Array (Array (..), indexArray#)
import Base.ArrayClasses
import Base.Ix
import Base.Primops
import Data.Array.IArray hiding (Array, Ix (..))
import Data.Array.MArray hiding (Ix (..))
import Data.Array.Unsafe

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt a position = case asBoxed a of
  Array _ _ count cells | I# n <- within count position -> case indexArray# cells n of (# x #) -> x
