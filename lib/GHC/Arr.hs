-- | Where base has what Data.Array exports, and the constructor that that hides.
module GHC.Arr (module Data.Array, Array (..)) where

import Base.Array (Array (..))
import Data.Array hiding (Array)
