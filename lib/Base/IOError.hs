-- | The exception that input and output raise.
module Base.IOError where

import Base.Basics
import Base.Compare
import Base.Exception
import Base.List
import Base.Monad
import Base.Primops
import Base.Show
import Base.State

type FilePath = String

-- | An index into the machine's table of handles, and a name for messages.
data Handle = Handle !Int FilePath

instance Eq Handle where
  Handle x _ == Handle y _ = x == y

instance Show Handle where
  show (Handle _ name) = "{handle: " ++ name ++ "}"

-- | The machine finds these by name.
data IOErrorType
  = AlreadyExists
  | NoSuchThing
  | ResourceBusy
  | ResourceExhausted
  | EndOfFile
  | IllegalOperation
  | PermissionDenied
  | UserError
  | InvalidArgument
  | InappropriateType
  | HardwareFault
  | UnsupportedOperation
  | ResourceVanished
  | OtherError
  deriving (Eq)

instance Show IOErrorType where
  show AlreadyExists = "already exists"
  show NoSuchThing = "does not exist"
  show ResourceBusy = "resource busy"
  show ResourceExhausted = "resource exhausted"
  show EndOfFile = "end of file"
  show IllegalOperation = "illegal operation"
  show PermissionDenied = "permission denied"
  show UserError = "user error"
  show InvalidArgument = "invalid argument"
  show InappropriateType = "inappropriate type"
  show HardwareFault = "hardware fault"
  show UnsupportedOperation = "unsupported operation"
  show ResourceVanished = "resource vanished"
  show OtherError = "failed"

data IOException = IOError
  { errorHandle :: Maybe Handle
  , errorType :: IOErrorType
  , errorLocation :: String
  , errorDetail :: String
  , errorPath :: Maybe FilePath
  }
  deriving (Eq)

type IOError = IOException

instance Show IOException where
  show (IOError source kind location detail path) =
    maybe "" (++ ": ") (path <|> fmap show source)
      ++ (if nullList location then "" else location ++ ": ")
      ++ show kind
      ++ (if nullList detail then "" else " (" ++ detail ++ ")")

instance Exception IOException

ioError :: IOError -> IO a
ioError e = throwIO e

userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catch action (ioError . change)

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = catchIOError m (const n)

instance MonadPlus IO
