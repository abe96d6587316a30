-- | Exceptions.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..)
  , AssertionFailed (..), SomeAsyncException (..), AsyncException (..), NonTermination (..)
  , NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), Deadlock (..), NoMethodError (..)
  , PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..), ErrorCall (..)
  , TypeError (..), asyncExceptionToException, asyncExceptionFromException
  , throw, throwIO, ioError, catch, catches, Handler (..), catchJust, handle, handleJust, try
  , tryJust, evaluate, mapException, assert
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt, bracket, bracket_, bracketOnError, finally, onException
  ) where

import Base.Exception
import Base.IOError
import Base.State
import Prelude

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catch action (\raised -> foldr (offer raised) (throwIO raised) handlers)
  where
    offer :: SomeException -> Handler b -> IO b -> IO b
    offer raised (Handler handler) others = maybe others handler (fromException raised)

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action (\e -> maybe (throwIO e) handler (select e))

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (pure . Left)

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change x = unsafePerformIO (catch (evaluate x) (throwIO . change))

-- | Under -O, GHC drops the condition unevaluated.
assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")
{-# ANN assert "opaque" #-}

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ action = getMaskingState >>= \outer -> withMaskingState (masked outer) action
uninterruptibleMask_ = withMaskingState MaskedUninterruptible
interruptible action = getMaskingState >>= \outer ->
  if outer == MaskedInterruptible then withMaskingState Unmasked action else action

allowInterrupt :: IO ()
allowInterrupt = pure ()
{-# ANN allowInterrupt "opaque" #-}

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show exception = case exception of
    IndexOutOfBounds detail -> "array index out of range" ++ suffix detail
    UndefinedElement detail -> "undefined array element" ++ suffix detail
    where
      suffix detail = if null detail then "" else ": " ++ detail

instance Exception ArrayException

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException e) = showsPrec precedence e

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException e = toException (SomeAsyncException e)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException raised = case fromException raised of
  Just (SomeAsyncException e) -> cast e
  Nothing -> Nothing

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show AllocationLimitExceeded = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  show (CompactionFailed message) = "compaction failed: " ++ message

instance Exception CompactionFailed

data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show NestedAtomically = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show BlockedIndefinitelyOnMVar = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show BlockedIndefinitelyOnSTM = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM

data Deadlock = Deadlock

instance Show Deadlock where
  show Deadlock = "<<deadlock>>"

instance Exception Deadlock
