-- | Making and examining the exceptions of input and output.
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, ioError, catchIOError, tryIOError, modifyIOError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName, IOErrorType
  , alreadyExistsErrorType, isAlreadyExistsErrorType, isAlreadyExistsError, doesNotExistErrorType
  , isDoesNotExistErrorType, isDoesNotExistError, alreadyInUseErrorType, isAlreadyInUseErrorType
  , isAlreadyInUseError, fullErrorType, isFullErrorType, isFullError, eofErrorType, isEOFErrorType
  , isEOFError, illegalOperationErrorType, isIllegalOperationErrorType, isIllegalOperation
  , permissionErrorType, isPermissionErrorType, isPermissionError, resourceVanishedErrorType
  , isResourceVanishedErrorType, isResourceVanishedError, userErrorType, isUserErrorType
  , isUserError
  ) where

import Base.Exception
import Base.IOError
import Base.Monad
import Prelude

tryIOError :: IO a -> IO (Either IOError a)
tryIOError = try

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location source = IOError source kind location ""

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location source path = e
  { errorHandle = source <|> errorHandle e
  , errorLocation = location
  , errorPath = path <|> errorPath e
  }

ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then errorDetail e else show (errorType e)

ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString e detail = e {errorDetail = detail}

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = errorType

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e {errorType = kind}

ioeGetLocation :: IOError -> String
ioeGetLocation = errorLocation

ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation e location = e {errorLocation = location}

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = errorHandle

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e h = e {errorHandle = Just h}

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = errorPath

ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName e path = e {errorPath = Just path}

alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists

isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== AlreadyExists)

isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . errorType

doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = NoSuchThing

isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType = (== NoSuchThing)

isDoesNotExistError :: IOError -> Bool
isDoesNotExistError = isDoesNotExistErrorType . errorType

alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = ResourceBusy

isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType = (== ResourceBusy)

isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError = isAlreadyInUseErrorType . errorType

fullErrorType :: IOErrorType
fullErrorType = ResourceExhausted

isFullErrorType :: IOErrorType -> Bool
isFullErrorType = (== ResourceExhausted)

isFullError :: IOError -> Bool
isFullError = isFullErrorType . errorType

eofErrorType :: IOErrorType
eofErrorType = EndOfFile

isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType = (== EndOfFile)

isEOFError :: IOError -> Bool
isEOFError = isEOFErrorType . errorType

illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation

isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType = (== IllegalOperation)

isIllegalOperation :: IOError -> Bool
isIllegalOperation = isIllegalOperationErrorType . errorType

permissionErrorType :: IOErrorType
permissionErrorType = PermissionDenied

isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType = (== PermissionDenied)

isPermissionError :: IOError -> Bool
isPermissionError = isPermissionErrorType . errorType

resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = ResourceVanished

isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType = (== ResourceVanished)

isResourceVanishedError :: IOError -> Bool
isResourceVanishedError = isResourceVanishedErrorType . errorType

userErrorType :: IOErrorType
userErrorType = UserError

isUserErrorType :: IOErrorType -> Bool
isUserErrorType = (== UserError)

isUserError :: IOError -> Bool
isUserError = isUserErrorType . errorType
