-- | Where older programs find unboxed numbers. Only that part of the module is here, and the
-- equality of strings.
module GHC.Base (module GHC.Exts, eqString) where

import qualified Base.Compare
import GHC.Exts
import Prelude

eqString :: String -> String -> Bool
eqString left right = Base.Compare.eqString left right
{-# NOINLINE eqString #-}
