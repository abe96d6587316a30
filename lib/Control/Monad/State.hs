-- | The lazy state monad, and its class.
module Control.Monad.State (module Control.Monad.State.Lazy) where

import Control.Monad.State.Lazy
