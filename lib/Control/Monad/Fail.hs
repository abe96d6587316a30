-- | Monads in which a match can fail.
module Control.Monad.Fail (MonadFail (..)) where

import Prelude
