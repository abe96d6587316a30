-- | IO and ST as functions of a state token, and mutable references.
module Base.State where

import Base.Basics
import Base.Compare
import Base.Monad
import Base.Primops
import Base.Show

data State# s
data RealWorld
data Reference# a

type Action s a = State# s -> (# State# s, a #)

newtype IO a = IO (State# RealWorld -> (# State# RealWorld, a #))
newtype ST s a = ST (State# s -> (# State# s, a #))

-- | Starts a thread of effects of its own. No two calls may be merged.
foreign import prim "lazy" newState# :: () -> State# s

foreign import prim "lazy" newReference# :: a -> State# s -> (# State# s, Reference# a #)
foreign import prim "lazy" readReference# :: Reference# a -> Action s a
foreign import prim "lazy" writeReference# :: Reference# a -> a -> Action s ()
foreign import prim "pure" sameReference# :: Reference# a -> Reference# a -> Int#

unIO :: IO a -> Action RealWorld a
unIO (IO m) = m

unST :: ST s a -> Action s a
unST (ST m) = m

instance Functor IO where
  fmap f (IO m) = IO (\s -> case m s of (# t, x #) -> (# t, f x #))

instance Applicative IO where
  pure x = IO (\s -> (# s, x #))
  m <*> n = m >>= \f -> fmap f n
  liftA2 f m n = m >>= \x -> fmap (f x) n
  IO m *> IO n = IO (\s -> case m s of (# t, _ #) -> n t)

instance Monad IO where
  IO m >>= next = IO (\s -> case m s of (# t, x #) -> unIO (next x) t)
  m >> n = m *> n

instance Semigroup a => Semigroup (IO a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Functor (ST s) where
  fmap f (ST m) = ST (\s -> case m s of (# t, x #) -> (# t, f x #))

instance Applicative (ST s) where
  pure x = ST (\s -> (# s, x #))
  m <*> n = m >>= \f -> fmap f n
  liftA2 f m n = m >>= \x -> fmap (f x) n
  ST m *> ST n = ST (\s -> case m s of (# t, _ #) -> n t)

instance Monad (ST s) where
  ST m >>= next = ST (\s -> case m s of (# t, x #) -> unST (next x) t)
  m >> n = m *> n

instance MonadFail (ST s) where
  fail message = errorWithoutStackTrace message

instance Semigroup a => Semigroup (ST s a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  showsPrec _ _ = showString "<<ST action>>"

runST :: (forall s. ST s a) -> a
runST m = case m of ST run -> case run (newState# ()) of (# _, result #) -> result

stToIO :: ST RealWorld a -> IO a
stToIO (ST m) = IO m

unsafePerformIO :: IO a -> a
unsafePerformIO (IO m) = case m (newState# ()) of (# _, x #) -> x

-- | The effects happen when the result is demanded.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO (IO m) = IO (\s -> (# s, case m s of (# _, x #) -> x #))
{-# NOINLINE unsafeInterleaveIO #-}

data STRef s a = STRef (Reference# a)
newtype IORef a = IORef (STRef RealWorld a)

instance Eq (STRef s a) where
  STRef x == STRef y = isTrue# (sameReference# x y)

instance Eq (IORef a) where
  IORef x == IORef y = x == y

newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (\s -> case newReference# x s of (# t, cell #) -> (# t, STRef cell #))

readSTRef :: STRef s a -> ST s a
readSTRef reference = ST (\s -> case reference of STRef cell -> readReference# cell s)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef reference x = ST (\s -> case reference of STRef cell -> writeReference# cell x s)

newIORef :: a -> IO (IORef a)
newIORef x = IO (\s -> case newReference# x s of (# t, cell #) -> (# t, IORef (STRef cell) #))

readIORef :: IORef a -> IO a
readIORef (IORef reference) = stToIO (readSTRef reference)

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef reference) x = stToIO (writeSTRef reference x)

-- | What `modifyMVar_` does in one thread. The search for leaks runs it in that one's place.
updateIORef :: IORef a -> (a -> IO a) -> IO ()
updateIORef reference update = readIORef reference >>= update >>= writeIORef reference

-- | Gives an action its own result, which is `early` if demanded before the action ends.
tieKnot :: a -> (a -> ST s a) -> ST s a
tieKnot early action = do
  reference <- newSTRef early
  result <- action (case unST (readSTRef reference) (newState# ()) of (# _, x #) -> x)
  writeSTRef reference result
  pure result
{-# NOINLINE tieKnot #-}
