-- Files, handles, exceptions, references and the environment.
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef
import Probe
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

attempt :: Show a => String -> IO a -> IO ()
attempt name action = do
  outcome <- try (action >>= \x -> show x <$ evaluate (length (show x)))
  putStrLn (name ++ ": " ++ either (\e -> "<" ++ show (e :: SomeException) ++ ">") id outcome)

file :: FilePath
file = "effects.tmp"

files :: IO ()
files = do
  attempt "missing" (readFile "no/such/file")
  attempt "directory" (readFile ".")
  attempt "write" (writeFile file "one\r\n\955two\nthree" >> appendFile file "!" >> readFile' file)
  attempt "locked" (withFile file ReadMode (\_ -> writeFile file ""))
  attempt "lines" (withFile file ReadMode (replicateM 3 . hGetLine))
  attempt "past the end" (withFile file ReadMode (replicateM 4 . hGetLine))
  attempt "newlines" (withFile file ReadMode (\h -> hSetNewlineMode h universalNewlineMode >> hGetLine h))
  attempt "bytes" (withBinaryFile file ReadMode hGetContents')
  attempt "read after closing" (withFile file ReadMode hGetContents)
  attempt "semi-closed" (withFile file ReadMode (\h -> hGetContents h >> hGetChar h))
  attempt "closed" (withFile file ReadMode pure >>= hIsEOF)
  attempt "not writable" (withFile file ReadMode (`hPutStr` "x"))
  attempt "not readable" (withFile file AppendMode hGetLine)
  attempt "seeking" $ withFile file ReadWriteMode $ \h -> do
    first <- hGetChar h
    hPutStr h "NE"
    position <- hTell h
    hSeek h SeekFromEnd (-2)
    next <- hLookAhead h
    hSetFileSize h 4
    hSeek h AbsoluteSeek 0
    (,,,,) first position next <$> hFileSize h <*> hGetContents' h
  attempt "properties" $ withFile file WriteMode $ \h ->
    (,) <$> mapM ($ h) [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable] <*> hGetBuffering h
  attempt "surrogate" (writeFile file "\xD800")
  forM_ [NoBuffering, LineBuffering, BlockBuffering Nothing] $ \mode ->
    forM_ ["ab\ncd", replicate 2047 'x', replicate 2048 'x', replicate 5000 'x'] $ \text ->
      attempt ("kept with " ++ show mode) $ do
        withFile file WriteMode $ \h -> do
          hSetBuffering h mode
          hPutStr h (text ++ bottom) `catch` \(ErrorCall _) -> pure ()
        length <$> readFile' file
  attempt "bad bytes" (withBinaryFile file WriteMode (`hPutStr` "a\xFF") >> readFile' file)

main :: IO ()
main = do
  files
  attempt "readIO" (readIO "1 2" :: IO Int)
  attempt "end of input" getLine
  attempt "mzero" (mzero :: IO ())
  attempt "mplus" (fail "first" `mplus` pure 2)
  attempt "exit" (exitWith (ExitFailure 0) :: IO ())
  attempt "exit code" (exitFailure :: IO ())
  attempt "annotated" (pure (annotateIOError (mkIOError eofErrorType "a" Nothing Nothing) "b" (Just stdin) Nothing))
  attempt "error string" (pure (map ioeGetErrorString [userError "u", mkIOError fullErrorType "" Nothing Nothing]))
  attempt "environment" (setEnv "PROBE" "1" >> (,) <$> getEnv "PROBE" <*> (unsetEnv "PROBE" >> lookupEnv "PROBE"))
  attempt "no variable" (getEnv "PROBE")
  attempt "arguments" ((,) <$> withArgs ["a"] getArgs <*> withProgName "p" getProgName)

  attempt "masking" (sequence
    [ getMaskingState, mask_ getMaskingState, mask (\restore -> restore getMaskingState)
    , uninterruptibleMask_ (mask_ getMaskingState), mask_ (interruptible getMaskingState)
    , throwIO Overflow `catch` \e -> const getMaskingState (e :: ArithException)
    , (try (mask_ (throwIO Overflow)) :: IO (Either ArithException ())) >> getMaskingState])
  attempt "catches" (throwIO ThreadKilled `catches`
    [Handler (\e -> pure (show (e :: IOException))), Handler (\(SomeAsyncException e) -> pure (show e))])
  attempt "tryJust" (tryJust (guard . (== Underflow)) (throwIO Overflow) :: IO (Either () ()))
  attempt "mapException" (evaluate (mapException (\e -> ErrorCall (show (e :: ArithException) ++ "!")) (div 1 (0 :: Int))))
  attempt "undefined handler" (pure () `catch` (bottom :: IOException -> IO ()))
  attempt "undefined action" (bottom `catch` \(ErrorCall message) -> pure message)
  print [toException (IndexOutOfBounds "i"), toException (UndefinedElement ""), toException Deadlock]

  reference <- newIORef (bottom :: Int)
  attempt "modifyIORef" (modifyIORef reference bottom)
  attempt "modifyIORef'" (modifyIORef' reference bottom)
  attempt "atomicModifyIORef" (void (atomicModifyIORef reference (const (bottom, bottom))))
  attempt "atomicModifyIORef, no pair" (void (atomicModifyIORef reference bottom))
  attempt "atomicModifyIORef', value" (void (atomicModifyIORef' reference (const (bottom, ()))))
  attempt "atomicModifyIORef', result" (void (atomicModifyIORef' reference (const (1, bottom))))
  attempt "after them" (readIORef reference)
  attempt "fixIO" (take 3 <$> fixIO (pure . (1 :)))
  attempt "fixIO, too early" (fixIO (evaluate . (+ 1)))
  try0 "ST" [runST (pure bottom >> pure 1), runST (bottom >> pure 1), head (runST (fixST (pure . (1 :))))
            , runST (newSTRef bottom >>= \r -> modifySTRef' r (const 2) >> readSTRef r) :: Int]
