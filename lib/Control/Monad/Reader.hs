-- | The reader monad, and its class.
module Control.Monad.Reader (module Whole) where

import Control.Monad as Whole
import Control.Monad.Fix as Whole
import Control.Monad.Trans as Whole
import Control.Monad.Reader.Class as Whole
import Control.Monad.Trans.Reader as Whole hiding (ask, asks, local, reader)
