-- | Unboxed numbers, without their boxes.
module GHC.Prim (module Base.Primops) where

import Base.Primops hiding (Char (..), Double (..), Float (..), Int (..), Word (..))
import GHC.Exts () -- First, so that the output imports these names from there.
