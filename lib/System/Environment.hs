-- | The program's arguments and environment.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, getEnv, lookupEnv, setEnv, unsetEnv, withArgs
  , withProgName, getEnvironment
  ) where

import Base.Exception
import Base.Handle
import Base.IOError
import Base.State
import Prelude

foreign import prim "lazy" programArguments# :: Effect [String]
foreign import prim "lazy" executablePath# :: Effect String

-- | Entries of the form NAME=VALUE.
foreign import prim "lazy" processEnvironment# :: Effect [String]

-- The machine starts no other process, so changes need go no further than these references.

currentArguments :: IORef [String]
currentArguments = unsafePerformIO (IO programArguments# >>= newIORef)
{-# NOINLINE currentArguments #-}

currentName :: IORef String
currentName = unsafePerformIO (IO programName# >>= newIORef)
{-# NOINLINE currentName #-}

currentEnvironment :: IORef [(String, String)]
currentEnvironment = unsafePerformIO (IO processEnvironment# >>= newIORef . map entry)
  where
    entry text = fmap (drop 1) (break (== '=') text)
{-# NOINLINE currentEnvironment #-}

getArgs :: IO [String]
getArgs = readIORef currentArguments
{-# ANN getArgs "few-results" #-}

getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse) (readIORef currentName)

getExecutablePath :: IO FilePath
getExecutablePath = IO executablePath#

withArgs :: [String] -> IO a -> IO a
withArgs arguments action =
  mapM_ packText arguments >> temporarily currentArguments arguments action

withProgName :: String -> IO a -> IO a
withProgName name action = packText name >> temporarily currentName name action

temporarily :: IORef a -> a -> IO b -> IO b
temporarily reference value action =
  bracket (readIORef reference <* writeIORef reference value) (writeIORef reference) (const action)

getEnvironment :: IO [(String, String)]
getEnvironment = readIORef currentEnvironment

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = packText name >> getEnvironment >>= evaluate . lookup name

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) pure
  where
    missing = IOError Nothing NoSuchThing "getEnv" "no environment variable" (Just name)

setEnv :: String -> String -> IO ()
setEnv name value = do
  removeVariable "setEnv" name
  _ <- packText value
  others <- getEnvironment
  writeIORef currentEnvironment (others ++ [(name, value) | not (null value)])

unsetEnv :: String -> IO ()
unsetEnv = removeVariable "unsetEnv"

removeVariable :: String -> String -> IO ()
removeVariable location name = deferred $ if null name || '=' `elem` name
  then ioError (IOError Nothing InvalidArgument location "Invalid argument" Nothing)
  else getEnvironment >>= writeIORef currentEnvironment . filter ((/= name) . fst)
