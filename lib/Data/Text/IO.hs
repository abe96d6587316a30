{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Strict input and output of text.
module Data.Text.IO where

import Control.Exception (evaluate, finally)
import Data.Text (Text, pack, unpack)
import Prelude (FilePath, IO, ($!), (.), (>>=))
import System.IO (Handle, IOMode (ReadMode), hClose, openFile, stdin, stdout)
import qualified System.IO as IO

hGetContents, hGetLine :: Handle -> IO Text
hGetContents h = (IO.hGetContents h >>= evaluate . pack) `finally` hClose h
hGetLine h = IO.hGetLine h >>= evaluate . pack

getContents, getLine :: IO Text
getContents = hGetContents stdin
getLine = hGetLine stdin

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr h t = IO.hPutStr h $! unpack t
hPutStrLn h t = IO.hPutStrLn h $! unpack t

putStr, putStrLn :: Text -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout

interact :: (Text -> Text) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO Text
readFile path = openFile path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path = IO.writeFile path . unpack
appendFile path = IO.appendFile path . unpack
