-- | Unboxed numbers and their operations.
module GHC.Exts (module Base.Primops, isTrue#, oneShot) where

import Base.Basics
import Base.Primops
