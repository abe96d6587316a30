{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Conversions that share the cells in GHC, and copy them here.
module Data.Array.Unsafe where

import Data.Array.IArray (IArray)
import Data.Array.MArray

unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freeze

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thaw
