-- | Reading and writing through the machine's handles.
module Base.Handle where

import Base.Basics
import Base.Compare
import Base.Enum
import Base.Exception
import Base.IOError
import Base.Ix
import Base.Lex
import Base.List
import Base.Monad
import Base.Num
import Base.Primops
import Base.Read
import Base.Show
import Base.State

-- | Fully evaluated text, last character first: the form in which the machine takes strings.
data Text = NoText | Text !Text !Char

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Read, Show)

-- | What can be asked of a handle, or set, as a number. The machine has the same list.
data Property
  = OpenProperty
  | ClosedProperty
  | ReadableProperty
  | WritableProperty
  | SeekableProperty
  | TerminalProperty
  | BufferingProperty
  | BinaryProperty
  | EchoProperty
  | InputNewlineProperty
  | OutputNewlineProperty
  | PositionProperty
  | SizeProperty

type Effect a = Action RealWorld a

-- | Says whether the primitive before it failed, and how.
foreign import prim "lazy" takeFailure# :: Effect (Maybe (IOErrorType, String))

-- | The second argument is the tag of an IOMode; the third asks for a file that is new.
foreign import prim "lazy" openFile# :: Text -> Int# -> Int# -> Effect Int
foreign import prim "lazy" closeHandle# :: Int# -> Effect ()
foreign import prim "lazy" flushHandle# :: Int# -> Effect ()
foreign import prim "lazy" writeText# :: Int# -> Text -> Effect ()
foreign import prim "lazy" readChar# :: Int# -> Effect Char
foreign import prim "lazy" peekChar# :: Int# -> Effect Char
foreign import prim "lazy" readLine# :: Int# -> Effect String
foreign import prim "lazy" atEnd# :: Int# -> Effect Bool
foreign import prim "lazy" getProperty# :: Int# -> Int# -> Effect Int
foreign import prim "lazy" setProperty# :: Int# -> Int# -> Int# -> Effect ()

-- | The buffering of a handle that can be written, or else a failure.
foreign import prim "lazy" startWriting# :: Int# -> Effect Int

-- | Leaves the handle to readChunk#, which puts what it reads in front of a string. At the end of
-- the file it closes the handle and returns no characters at all.
foreign import prim "lazy" semiClose# :: Int# -> Effect ()
foreign import prim "lazy" readChunk# :: Int# -> String -> Effect String

foreign import prim "lazy" programName# :: Effect String

stdin, stdout, stderr :: Handle
stdin = Handle 0 "<stdin>"
stdout = Handle 1 "<stdout>"
stderr = Handle 2 "<stderr>"

packText :: String -> IO Text
packText = go NoText
  where
    go !text [] = pure text
    go !text (c : rest) = go (Text text c) rest

-- | Runs a primitive, and raises its failure with the name of the function that the user called.
checked :: String -> Maybe Handle -> Maybe FilePath -> Effect a -> IO a
checked location source path effect = do
  result <- IO effect
  failure <- IO takeFailure#
  case failure of
    Nothing -> pure result
    Just (kind, detail) -> ioError (IOError source kind location detail path)

onHandle :: String -> Handle -> (Int# -> Effect a) -> IO a
onHandle location h effect = IO (\s -> case h of
  Handle (I# number) name -> unIO (checked location (Just h) (Just name) (effect number)) s)

getProperty :: String -> Property -> Handle -> IO Int
getProperty location property h = onHandle location h (\n -> getProperty# n (tagOf# property))

-- | A closed handle fails before the number is evaluated.
onHandleWith :: String -> Handle -> Int -> (Int# -> Int# -> Effect a) -> IO a
onHandleWith location h number effect = do
  closed <- getProperty location ClosedProperty h
  case if closed /= 0 then 0 else number of I# value -> onHandle location h (`effect` value)

setProperty :: String -> Property -> Handle -> Int -> IO ()
setProperty location property h number =
  onHandleWith location h number (\n -> setProperty# n (tagOf# property))

-- | The action evaluates nothing until it runs.
deferred :: IO a -> IO a
deferred action = IO (\s -> unIO action s)

-- The values of BufferingProperty; a positive one is the size of a block.
unbuffered, lineBuffered, blockBuffered :: Int
unbuffered = 0
lineBuffered = -1
blockBuffered = -2

openAs :: String -> Bool -> FilePath -> IOMode -> IO Handle
openAs location new path mode = do
  name <- packText path
  !number <- checked location Nothing (Just path)
    (\s -> openFile# name (tagOf# mode) (tagOf# new) s)
  pure (Handle number path)

openFile :: FilePath -> IOMode -> IO Handle
openFile = openAs "openFile" False

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode = bracket (openFile path mode) hClose

hClose, hFlush :: Handle -> IO ()
hClose h = onHandle "hClose" h closeHandle#
hFlush h = onHandle "hFlush" h flushHandle#

hPutChar :: Handle -> Char -> IO ()
hPutChar h c = packText [c] >>= \text -> onHandle "hPutChar" h (\n -> writeText# n text)

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr h string = putPieces h string False
hPutStrLn h string = putPieces h string True

-- | Hands a string over in the same pieces as GHC does, so that the same part of it is lost if its
-- evaluation fails.
putPieces :: Handle -> String -> Bool -> IO ()
putPieces h string newline = IO (\start -> case unIO (onHandle "hPutStr" h startWriting#) start of
  (# ready, buffering #) ->
    let capacity = if buffering == unbuffered then 1 else 2047
        go :: Text -> Int -> String -> Effect ()
        go !text !_ [] s = case if newline then Text text '\n' else text of !final -> commit final s
        go !text !count (!c : rest) s
          | count == capacity = case commit text s of (# t, _ #) -> go NoText 0 (c : rest) t
          | capacity == 1 || c == '\n' && buffering == lineBuffered =
              case commit (Text text c) s of (# t, _ #) -> go NoText 0 rest t
          | otherwise = go (Text text c) (count + 1) rest s
     in go NoText 0 string ready)
  where
    commit :: Text -> Effect ()
    commit !text s = unIO (onHandle "commitBuffer" h (\n -> writeText# n text)) s

hGetChar :: Handle -> IO Char
hGetChar h = onHandle "hGetChar" h readChar#

hGetLine, hGetContents :: Handle -> IO String
hGetLine h = onHandle "hGetLine" h readLine#
hGetContents h = onHandle "hGetContents" h semiClose# >> remainingContents h

remainingContents :: Handle -> IO String
remainingContents h = unsafeInterleaveIO (do
  later <- remainingContents h
  onHandle "hGetContents" h (\n -> readChunk# n later))

putChar :: Char -> IO ()
putChar c = hPutChar stdout c

putStr, putStrLn :: String -> IO ()
putStr string = hPutStr stdout string
putStrLn string = hPutStrLn stdout string
{-# ANN putStr "needs-list" #-}
{-# ANN putStrLn "needs-list" #-}

print :: Show a => a -> IO ()
print x = putStrLn (show x)
{-# ANN print "needs-list" #-}

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path contents = withFile path WriteMode (`hPutStr` contents)
appendFile path contents = withFile path AppendMode (`hPutStr` contents)

readIO :: Read a => String -> IO a
readIO text = deferred $ case [x | (x, rest) <- reads text, ("", "") <- lex rest] of
  [x] -> pure x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

-- | The machine starts here, and exits with the result.
runMain :: IO a -> IO Int
runMain action = catchAll (action >> pure 0) reportUncaught <* catchAll (hFlush stdout) ignore
  where
    ignore _ = pure ()

reportUncaught :: SomeException -> IO Int
reportUncaught raised
  | Just ExitSuccess <- fromException raised = pure 0
  | Just (ExitFailure status) <- fromException raised = pure $! status
  | Just (IOError (Just h) ResourceVanished _ _ _) <- fromException raised, h == stdout = pure 0
  | otherwise = catchAll report reportUncaught
  where
    report = do
      catchAll (hFlush stdout) (\_ -> pure ())
      name <- IO programName#
      putDiagnostic (name ++ ": " ++ show raised)
      pure 1

-- | Evaluates a whole line, then writes it to the standard error if it can.
putDiagnostic :: String -> IO ()
putDiagnostic line = do
  text <- packText (line ++ "\n")
  IO (writeText# 2# text)
  void (IO takeFailure#)
