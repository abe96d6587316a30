{-# LANGUAGE CPP #-}

-- | The writer transformer whose binds are strict.
module Control.Monad.Trans.Writer.Strict where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Prelude

#define PAIR
#include "Writer.inc"
