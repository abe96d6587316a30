-- | The lazy state monad, and its class.
module Control.Monad.State.Lazy (module Whole) where

import Control.Monad as Whole
import Control.Monad.Fix as Whole
import Control.Monad.Trans as Whole
import Control.Monad.State.Class as Whole
import Control.Monad.Trans.State.Lazy as Whole hiding (get, gets, modify, modify', put, state)
