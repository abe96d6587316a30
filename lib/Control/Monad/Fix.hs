-- | Monads whose actions can use their own results.
module Control.Monad.Fix (MonadFix (..), fix) where

import Control.Monad.ST
import Data.Either
import Data.Function
import Data.Maybe
import Prelude
import System.IO

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . fromMaybe (errorWithoutStackTrace "mfix Maybe: Nothing"))

instance MonadFix (Either e) where
  mfix f = fix (f . fromRight (errorWithoutStackTrace "mfix Either: Left"))

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix ((->) r) where
  mfix f r = fix (`f` r)

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST
