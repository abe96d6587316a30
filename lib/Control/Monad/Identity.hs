-- | The monad that does nothing.
module Control.Monad.Identity (module Whole) where

import Control.Monad as Whole
import Control.Monad.Fix as Whole
import Data.Functor.Identity as Whole
