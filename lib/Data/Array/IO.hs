-- | Mutable arrays in IO.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray) where

import Base.ArrayClasses
import Data.Array.MArray
