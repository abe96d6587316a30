-- | Files and handles.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , withFile, openFile, IOMode (..), hClose, readFile, readFile', writeFile, appendFile
  , hFileSize, hSetFileSize, hIsEOF, isEOF, BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , hGetPosn, hSetPosn, HandlePosn, hSeek, SeekMode (..), hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho
  , hGetEcho, hShow, hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents
  , hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents'
  , readIO, readLn, withBinaryFile, openBinaryFile, hSetBinaryMode
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions
  , openBinaryTempFileWithDefaultPermissions
  , hSetEncoding, hGetEncoding, TextEncoding, utf8, localeEncoding
  , hSetNewlineMode, Newline (..), nativeNewline, NewlineMode (..), noNewlineTranslation
  , universalNewlineMode, nativeNewlineMode
  ) where

import Base.Exception
import Base.Handle
import Base.IOError
import Base.Ix
import Base.Primops
import Base.State
import Prelude

-- | Whether there is input within so many milliseconds.
foreign import prim "lazy" awaitInput# :: Int# -> Int# -> Effect Bool

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Read, Show)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Read, Show)

data Newline = LF | CRLF
  deriving (Eq, Ord, Read, Show)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Read, Show)

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn h position) = show h ++ " at position " ++ show position

data TextEncoding = UTF8

instance Show TextEncoding where
  show UTF8 = "UTF-8"

data FixIOException = FixIOException

instance Show FixIOException where
  show FixIOException = "cyclic evaluation in fixIO"

instance Exception FixIOException

fixIO :: (a -> IO a) -> IO a
fixIO action = stToIO (tieKnot (throw FixIOException) (\x -> ST (unIO (action x))))

hPrint :: Show a => Handle -> a -> IO ()
hPrint h x = hPutStrLn h (show x)

hLookAhead :: Handle -> IO Char
hLookAhead h = onHandle "hLookAhead" h peekChar#

hGetContents' :: Handle -> IO String
hGetContents' h = modifyIOError (\e -> e {errorLocation = "hGetContents'"})
  (hGetContents h >>= \contents -> contents <$ evaluate (length contents))

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

hIsEOF, hReady :: Handle -> IO Bool
hIsEOF h = onHandle "hIsEOF" h atEnd#
hReady h = hWaitForInput h 0

isEOF :: IO Bool
isEOF = hIsEOF stdin

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput h patience = onHandleWith "hWaitForInput" h patience awaitInput#

hasProperty :: String -> Property -> Handle -> IO Bool
hasProperty location property h = fmap (/= 0) (getProperty location property h)

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho
  :: Handle -> IO Bool
hIsOpen = hasProperty "hIsOpen" OpenProperty
hIsClosed = hasProperty "hIsClosed" ClosedProperty
hIsReadable = hasProperty "hIsReadable" ReadableProperty
hIsWritable = hasProperty "hIsWritable" WritableProperty
hIsSeekable = hasProperty "hIsSeekable" SeekableProperty
hIsTerminalDevice = hasProperty "hIsTerminalDevice" TerminalProperty
hGetEcho = hasProperty "hGetEcho" EchoProperty

hSetEcho, hSetBinaryMode :: Handle -> Bool -> IO ()
hSetEcho h on = setProperty "hSetEcho" EchoProperty h (fromEnum on)
hSetBinaryMode h on = deferred $ seq on $ do
  whileOpen h (setProperty "hSetBinaryMode" BinaryProperty h (fromEnum on))
  hSetNewlineMode h noNewlineTranslation

-- | Setting how text is translated is no error on a closed handle.
whileOpen :: Handle -> IO () -> IO ()
whileOpen h action = hIsClosed h >>= \closed -> if closed then pure () else action

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering h = fmap decode (getProperty "hGetBuffering" BufferingProperty h)
  where
    decode code
      | code == unbuffered = NoBuffering
      | code == lineBuffered = LineBuffering
      | code == blockBuffered = BlockBuffering Nothing
      | otherwise = BlockBuffering (Just code)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering h mode = hIsClosed h >>= \closed -> case if closed then NoBuffering else mode of
  NoBuffering -> set unbuffered
  LineBuffering -> set lineBuffered
  BlockBuffering Nothing -> set blockBuffered
  BlockBuffering (Just size)
    | size > 0 -> set size
    | Handle _ name <- h ->
        ioError (IOError (Just h) InvalidArgument "hSetBuffering" (illegal size) (Just name))
  where
    set = setProperty "hSetBuffering" BufferingProperty h
    illegal size = "illegal buffer size " ++ showsPrec 9 size ""

hFileSize, hTell :: Handle -> IO Integer
hFileSize h = fmap toInteger (getProperty "hFileSize" SizeProperty h)
hTell h = fmap toInteger (getProperty "hGetPosn" PositionProperty h)

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize h size = setProperty "hSetFileSize" SizeProperty h (fromInteger size)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek h mode distance = do
  closed <- hIsClosed h
  origin <- case if closed then AbsoluteSeek else mode of
    AbsoluteSeek -> pure 0
    RelativeSeek -> getProperty "hSeek" PositionProperty h
    SeekFromEnd -> getProperty "hSeek" SizeProperty h
  setProperty "hSeek" PositionProperty h (origin + fromInteger distance)

hGetPosn :: Handle -> IO HandlePosn
hGetPosn h = fmap (HandlePosn h) (hTell h)

hSetPosn :: HandlePosn -> IO ()
hSetPosn mark = deferred (case mark of HandlePosn h position -> hSeek h AbsoluteSeek position)

hShow :: Handle -> IO String
hShow h = do
  open <- hIsOpen h
  closed <- hIsClosed h
  if open then describe <$> hIsReadable h <*> hIsWritable h <*> hGetBuffering h
  else pure (if closed then "{closed}" else "{semi-closed}")
  where
    Handle _ name = h
    describe readable writable mode =
      "{loc=" ++ name ++ ",type=" ++ access readable writable ++ ",buffering=" ++ size mode ++ "}"
    access True True = "read-write"
    access True False = "readable"
    access False _ = "writable"
    size NoBuffering = "none"
    size LineBuffering = "line"
    size (BlockBuffering chosen) = "block (" ++ maybe "2048" show chosen ++ ")"

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = do
  h <- openAs "openBinaryFile" False path mode
  h <$ hSetBinaryMode h True

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions,
  openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFile directory template = attempt (0 :: Int)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (_, []) -> (template, "")
      (after, _ : before) -> (reverse before, '.' : reverse after)
    folder = if null directory || last directory == '/' then directory else directory ++ "/"
    attempt number =
      let path = folder ++ stem ++ show number ++ extension
       in catchIOError (fmap ((,) path) (openAs "openTempFile" True path ReadWriteMode))
            (\e -> if errorType e == AlreadyExists then attempt (number + 1) else ioError e)
openBinaryTempFile directory template = do
  (path, h) <- openTempFile directory template
  (path, h) <$ hSetBinaryMode h True
openTempFileWithDefaultPermissions = openTempFile
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile

utf8, localeEncoding :: TextEncoding
utf8 = UTF8
localeEncoding = UTF8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding h encoding =
  deferred (encoding `seq` whileOpen h (setProperty "hSetEncoding" BinaryProperty h 0))

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding h = do
  closed <- hIsClosed h
  binary <- if closed then pure False else hasProperty "hGetEncoding" BinaryProperty h
  pure (if binary then Nothing else Just UTF8)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF LF
nativeNewlineMode = NewlineMode LF LF

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode h mode = deferred $ seq mode $ whileOpen h $ do
  setProperty "hSetNewlineMode" InputNewlineProperty h (fromEnum (inputNL mode == CRLF))
  setProperty "hSetNewlineMode" OutputNewlineProperty h (fromEnum (outputNL mode == CRLF))
