-- | Mutable arrays in ST.
module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Base.Array (Array)
import Base.ArrayClasses
import Control.Monad.ST
import Data.Array.MArray
import Prelude

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray action = runST (action >>= \(STArray a) -> frozenCells a)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray action = UArray (runST (action >>= \(STUArray a) -> frozenCells a))
