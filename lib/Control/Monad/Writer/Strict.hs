-- | The strict writer monad, and its class.
module Control.Monad.Writer.Strict (module Whole) where

import Control.Monad as Whole
import Control.Monad.Fix as Whole
import Control.Monad.Trans as Whole
import Data.Monoid as Whole
import Control.Monad.Writer.Class as Whole
import Control.Monad.Trans.Writer.Strict as Whole
  hiding (censor, listen, listens, pass, tell, writer)
