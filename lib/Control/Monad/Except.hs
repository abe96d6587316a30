-- | The monad of failure with a reason, and its class.
module Control.Monad.Except (module Whole) where

import Control.Monad as Whole
import Control.Monad.Fix as Whole
import Control.Monad.Trans as Whole
import Control.Monad.Error.Class as Whole
import Control.Monad.Trans.Except as Whole hiding (catchE, except, throwE)
