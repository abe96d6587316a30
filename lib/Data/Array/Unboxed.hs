-- | Immutable arrays of evaluated numbers.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Base.ArrayClasses
import Data.Array.IArray
