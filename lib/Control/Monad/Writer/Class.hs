{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | Monads with an output.
module Control.Monad.Writer.Class where

import Control.Monad.Trans.Class
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader (ReaderT (..))
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict
import Prelude

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer ~(x, w) = tell w >> return x
  tell w = writer ((), w)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f m = listen m >>= \ ~(x, w) -> return (x, f w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f m = pass (m >>= \x -> return (x, f))

instance Monoid w => MonadWriter w ((,) w) where
  tell w = (w, ())
  listen ~(w, x) = (w, (x, w))
  pass ~(w, (x, f)) = (f w, x)

instance (Monoid w, Monad m) => MonadWriter w (Lazy.WriterT w m) where
  writer = Lazy.writer
  tell = Lazy.tell
  listen = Lazy.listen
  pass = Lazy.pass

instance (Monoid w, Monad m) => MonadWriter w (Strict.WriterT w m) where
  writer = Strict.writer
  tell = Strict.tell
  listen = Strict.listen
  pass = Strict.pass

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  writer pair = lift (writer pair)
  tell w = lift (tell w)
  listen = Reader.mapReaderT listen
  pass = Reader.mapReaderT pass

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  writer pair = lift (writer pair)
  tell w = lift (tell w)
  listen = mapExceptT (fmap (\(outcome, w) -> fmap (\x -> (x, w)) outcome) . listen)
  pass = mapExceptT (pass . fmap (either (\e -> (Left e, id)) (\(x, f) -> (Right x, f))))

instance MonadWriter w m => MonadWriter w (MaybeT m) where
  writer pair = lift (writer pair)
  tell w = lift (tell w)
  listen = mapMaybeT (fmap (\(outcome, w) -> fmap (\x -> (x, w)) outcome) . listen)
  pass = mapMaybeT (pass . fmap (maybe (Nothing, id) (\(x, f) -> (Just x, f))))

instance MonadWriter w m => MonadWriter w (Lazy.StateT s m) where
  writer pair = lift (writer pair)
  tell w = lift (tell w)
  listen = Lazy.mapStateT (fmap (\ ~((x, s), w) -> ((x, w), s)) . listen)
  pass = Lazy.mapStateT (pass . fmap (\ ~((x, f), s) -> ((x, s), f)))

instance MonadWriter w m => MonadWriter w (Strict.StateT s m) where
  writer pair = lift (writer pair)
  tell w = lift (tell w)
  listen = Strict.mapStateT (fmap (\((x, s), w) -> ((x, w), s)) . listen)
  pass = Strict.mapStateT (pass . fmap (\((x, f), s) -> ((x, s), f)))
