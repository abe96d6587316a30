-- | Where older programs find unboxed numbers. Only that part of the module is here.
module GHC.Base (module GHC.Exts) where

import GHC.Exts
