-- | Throwing and catching, and the standard exceptions.
module Base.Exception where

import Base.Basics
import Base.Compare
import Base.Monad
import Base.Num ()
import Base.Primops
import Base.Read
import Base.Show
import Base.State

-- | The type checker supplies every instance.
class Typeable a

foreign import prim "lazy" cast :: (Typeable a, Typeable b) => a -> Maybe b

foreign import prim "raise" raise# :: SomeException -> a

-- These three are "lazy" so that no analysis moves an evaluation across them.
foreign import prim "lazy" raiseIO# :: SomeException -> Action RealWorld a
foreign import prim "lazy" evaluate# :: a -> Action RealWorld a
foreign import prim "lazy" catch#
  :: Action RealWorld a -> (SomeException -> Action RealWorld a) -> Action RealWorld a

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e

-- | The machine calls this for raiseFault#.
faultException :: Fault -> String -> SomeException
faultException fault message = case fault of
  ErrorFault -> toException (ErrorCall message)
  PatternFault -> toException (PatternMatchFail message)
  SelectFault -> toException (RecSelError message)
  UpdateFault -> toException (RecUpdError message)
  FieldFault -> toException (RecConError message)
  MethodFault -> toException (NoMethodError message)
  DivisionFault -> toException DivideByZero
  OverflowFault -> toException Overflow
  DenominatorFault -> toException RatioZeroDenominator
  LoopFault -> toException NonTermination

throw :: forall a e. Exception e => e -> a
throw e = raise# (toException e)

throwIO :: Exception e => e -> IO a
throwIO e = IO (\s -> raiseIO# (toException e) s)

evaluate :: a -> IO a
evaluate x = IO (\s -> evaluate# x s)

catchAll :: IO a -> (SomeException -> IO a) -> IO a
catchAll (IO action) handler = IO (\s -> catch# action (\e t -> unIO (handler e) t) s)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = do
  outer <- getMaskingState
  catchAll action (\raised -> case fromException raised of
    Nothing -> throwIO raised
    Just e -> do
      setMaskingState (masked outer)
      result <- handler e
      setMaskingState outer
      pure result)

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (pure . Left)

onException, finally :: IO a -> IO b -> IO a
onException action cleanUp = catch action (\e -> cleanUp >> throwIO (e :: SomeException))
finally action cleanUp = mask (\restore -> onException (restore action) cleanUp <* cleanUp)

bracket, bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use =
  mask (\restore -> acquire >>= \x -> onException (restore (use x)) (release x) <* release x)
bracketOnError acquire release use =
  mask (\restore -> acquire >>= \x -> onException (restore (use x)) (release x))

-- With one thread nothing is ever thrown asynchronously, so masking only keeps a record.

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

maskingState :: IORef MaskingState
maskingState = unsafePerformIO (newIORef Unmasked)
{-# NOINLINE maskingState #-}

getMaskingState :: IO MaskingState
getMaskingState = readIORef maskingState

setMaskingState :: MaskingState -> IO ()
setMaskingState !state = writeIORef maskingState state

masked :: MaskingState -> MaskingState
masked Unmasked = MaskedInterruptible
masked state = state

withMaskingState :: MaskingState -> IO a -> IO a
withMaskingState state action = do
  outer <- getMaskingState
  setMaskingState state
  action <* setMaskingState outer

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = getMaskingState >>= \outer ->
  withMaskingState (masked outer) (action (withMaskingState outer))
uninterruptibleMask action = getMaskingState >>= \outer ->
  withMaskingState MaskedUninterruptible (action (withMaskingState outer))

data ErrorCall = ErrorCall String
  deriving (Eq, Ord)

instance Show ErrorCall where
  showsPrec _ (ErrorCall message) = showString message

instance Exception ErrorCall

data ArithException
  = Overflow
  | Underflow
  | LossOfPrecision
  | DivideByZero
  | Denormal
  | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Read, Show)

instance Exception ExitCode

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

data NonTermination = NonTermination

instance Show NonTermination where
  show NonTermination = "<<loop>>"

instance Exception NonTermination
