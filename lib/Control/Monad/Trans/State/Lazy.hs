{-# LANGUAGE CPP #-}

-- | The state transformer whose binds are lazy.
module Control.Monad.Trans.State.Lazy where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Prelude

#define PAIR ~
#include "State.inc"
