-- | Types whose ranges can index an array.
module Data.Ix (Ix (..)) where

import Base.Ix
