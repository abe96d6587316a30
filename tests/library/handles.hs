-- What a function in IO evaluates: for its action alone, when that runs, and before it finds that
-- its handle is closed.
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array.IO
import Data.IORef
import Data.STRef
import Probe
import System.Environment
import System.Exit
import System.IO
import System.IO.Error
import System.IO.Unsafe

outcome :: IO a -> IO Char
outcome action = ('.' <$ action) `catches`
  [Handler (\e -> const (pure 'e') (e :: IOException)), Handler (\e -> const (pure '_') (e :: SomeException))]

row :: Handle -> String -> [Handle -> IO a] -> IO ()
row closed name calls = do
  marks <- forM calls $ \call -> forM [bottom, closed] $ \h ->
    mapM outcome [void (evaluate (call h)), void (call h)]
  putStrLn (unwords (name : map concat marks))

main :: IO ()
main = do
  (closed, position) <- withFile "handles.tmp" WriteMode (\h -> (,) h <$> hGetPosn h)
  let plain name f = row closed name [f]
      with name f x = row closed name [(`f` x), (`f` bottom)]
  mapM_ (uncurry plain) [("hClose", hClose), ("hFlush", hFlush)]
  mapM_ (uncurry plain) [("hGetChar", hGetChar), ("hLookAhead", hLookAhead)]
  mapM_ (uncurry plain)
    [("hGetLine", hGetLine), ("hGetContents", hGetContents), ("hGetContents'", hGetContents'), ("hShow", hShow)]
  mapM_ (uncurry plain)
    [ ("hIsEOF", hIsEOF), ("hReady", hReady), ("hIsOpen", hIsOpen), ("hIsClosed", hIsClosed)
    , ("hIsReadable", hIsReadable), ("hIsWritable", hIsWritable), ("hIsSeekable", hIsSeekable)
    , ("hIsTerminalDevice", hIsTerminalDevice), ("hGetEcho", hGetEcho)]
  mapM_ (uncurry plain) [("hFileSize", hFileSize), ("hTell", hTell)]
  plain "hGetBuffering" hGetBuffering
  plain "hGetPosn" hGetPosn
  plain "hGetEncoding" hGetEncoding
  with "hPutChar" hPutChar 'x'
  with "hPutStr" hPutStr "x"
  with "hPutStrLn" hPutStrLn "x"
  with "hPrint" hPrint ()
  with "hWaitForInput" hWaitForInput 0
  with "hSetEcho" hSetEcho True
  with "hSetBinaryMode" hSetBinaryMode True
  with "hSetBuffering" hSetBuffering NoBuffering
  with "hSetFileSize" hSetFileSize 0
  with "hSetEncoding" hSetEncoding utf8
  with "hSetNewlineMode" hSetNewlineMode (NewlineMode bottom bottom)
  with "hSeek, mode" (\h mode -> hSeek h mode 0) AbsoluteSeek
  with "hSeek, distance" (`hSeek` AbsoluteSeek) 0
  with "hSetPosn" (const hSetPosn) position
  with "openFile" (const (openFile "no/such")) ReadMode
  with "openFile, path" (const (`openFile` ReadMode)) "no/such"
  with "withFile" (const (withFile "no/such" ReadMode)) hClose
  with "writeFile" (const (writeFile "no/such")) ""
  with "openTempFile" (const (openTempFile "no/such")) "x"
  with "readIO" (const (readIO :: String -> IO ())) ""
  with "fixIO" (const fixIO) (const (pure ()))
  reference <- newIORef ()
  array <- newArray (0, 0) 0 :: IO (IOUArray Int Int)
  let alone name actions = do
        marks <- forM actions (\action -> mapM outcome [void (evaluate action), void action])
        putStrLn (unwords (name : marks))
      unit = pure () :: IO ()
      failure = userError ""
  alone "IORef" [readIORef bottom, writeIORef bottom (), modifyIORef bottom id, modifyIORef' bottom id]
  alone "IORef, value" [void (newIORef bottom), writeIORef reference bottom, modifyIORef' reference bottom]
  alone "STRef" (map stToIO [readSTRef bottom, writeSTRef bottom (), modifySTRef bottom id, modifySTRef' bottom id])
  alone "arrays" [readArray (bottom `asTypeOf` array) 0, readArray array bottom, 0 <$ getElems (bottom `asTypeOf` array)]
  alone "writeArray" [writeArray (bottom `asTypeOf` array) 0 0, writeArray array bottom 0, writeArray array 0 bottom]
  alone "new arrays" (map (`asTypeOf` pure array)
    [newArray bottom 0, newArray (0, 0) bottom, newArray_ bottom, newListArray bottom [], newListArray (0, 0) bottom])
  alone "throwing" [throwIO (bottom :: IOException), ioError bottom, evaluate bottom, fail bottom, exitWith bottom, unit]
  alone "catching" [catchIOError bottom (const unit), handle (\e -> const unit (e :: IOException)) bottom, void (tryIOError bottom), catches bottom [], catches unit bottom]
  alone "cleaning up" [bracket bottom pure pure, bracket unit bottom pure, bracket unit pure bottom, finally bottom unit, finally unit bottom, onException bottom unit]
  alone "masking" [mask (\_ -> bottom), mask_ bottom, uninterruptibleMask_ bottom, interruptible bottom, unit]
  alone "annotating" [modifyIOError bottom (ioError failure), modifyIOError id bottom, unsafeInterleaveIO bottom, stToIO bottom]
  alone "environment" [void (getEnv bottom), void (lookupEnv bottom), setEnv bottom "x", setEnv "PROBE" bottom, unsetEnv bottom]
  alone "arguments" [withArgs bottom unit, withArgs [] bottom, withProgName bottom unit]
  alone "standard handles" [putStr bottom, putStrLn bottom, putChar bottom, print (bottom :: ()), void (readFile bottom), appendFile bottom ""]
