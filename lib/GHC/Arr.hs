-- | Where base has what Data.Array exports, for output that may not import the array package.
module GHC.Arr (module Data.Array) where

import Data.Array
