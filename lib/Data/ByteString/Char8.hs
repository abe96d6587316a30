{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Strict strings of bytes, seen as Latin-1 characters.
module Data.ByteString.Char8
  ( ByteString, pack, unpack, empty, singleton, length, null, index, take, drop, splitAt, head, last
  , maximum, minimum, tail, init, reverse, copy, strip, uncons, unsnoc, cons, intersperse, snoc
  , append, concat, unlines, unwords, intercalate, transpose, map, concatMap, foldl, foldl', foldr
  , foldl1, foldl1', foldr1, scanl, scanr, scanl1, scanr1, mapAccumL, mapAccumR, unfoldr, all, any
  , elem, find, findIndex, span, break, partition, filter, takeWhile, dropWhile, takeWhileEnd
  , dropWhileEnd, lines, words, inits, tails, group, groupBy, isPrefixOf, isSuffixOf, isInfixOf
  , stripPrefix, stripSuffix, zip, zipWith, unzip, replicate, count, notElem, elemIndex
  , elemIndexEnd, elemIndices, findIndices, foldr', foldr1', spanEnd, breakEnd, breakSubstring
  , split, splitWith, dropSpace, sort, readInt, readInteger, hGetContents, hGetLine, getContents
  , getLine, hPut, hPutStr, hPutStrLn, putStr, putStrLn, interact, readFile, writeFile, appendFile
  ) where

import Control.DeepSeq (NFData (..), rwhnf)
import Control.Exception (evaluate, finally)
import Data.Array (Array, listArray, (!))
import Data.Char (chr, digitToInt, isDigit, isSpace, ord)
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.String (IsString (..))
import Prelude hiding
  ( all, any, break, concat, concatMap, drop, dropWhile, elem, filter, foldl, foldl1, foldr, foldr1
  , head, init, last, length, lines, map, maximum, minimum, null, replicate, reverse, scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, unlines, unwords, words, zip, zipWith
  , appendFile, getContents, getLine, interact, notElem, putStr, putStrLn, readFile, unzip, writeFile
  )
import System.IO (Handle, IOMode (..), hClose, stdin, stdout, withFile)
import qualified System.IO as IO

infixr 5 `cons`
infixl 5 `snoc`

#define PACKED ByteString
#include "../Text/Packed.inc"

stored :: Char -> Char
stored c = chr (ord c `mod` 256)

isBlank :: Char -> Bool
isBlank = isSpace

emptyInput :: String -> a
emptyInput name = errorWithoutStackTrace ("Data.ByteString." ++ name ++ ": empty ByteString")

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith f a b = List.zipWith f (unpack a) (unpack b)

unzip :: [(Char, Char)] -> (ByteString, ByteString)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))

replicate :: Int -> Char -> ByteString
replicate n = pack . List.replicate n

count :: Char -> ByteString -> Int
count c = List.length . elemIndices c

notElem :: Char -> ByteString -> Bool
notElem c = not . elem c

elemIndex, elemIndexEnd :: Char -> ByteString -> Maybe Int
elemIndex c = listToMaybe . elemIndices c
elemIndexEnd c = listToMaybe . List.reverse . elemIndices c

elemIndices :: Char -> ByteString -> [Int]
elemIndices c = findIndices (== stored c)

findIndices :: (Char -> Bool) -> ByteString -> [Int]
findIndices test = List.findIndices test . unpack

foldr' :: (Char -> a -> a) -> a -> ByteString -> a
foldr' step start = Foldable.foldr' step start . unpack

foldr1' :: (Char -> Char -> Char) -> ByteString -> Char
foldr1' step = nonEmpty "foldr1'" (\t -> foldr' step (last t) (init t))

spanEnd, breakEnd :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
spanEnd = fromEnd
breakEnd test = fromEnd (not . test)

breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring = search

split :: Char -> ByteString -> [ByteString]
split c = splitWith (== stored c)

splitWith :: (Char -> Bool) -> ByteString -> [ByteString]
splitWith isMark t = if null t then [] else fields isMark t

dropSpace, sort :: ByteString -> ByteString
dropSpace = dropWhile isBlank
sort = through List.sort

readInt :: ByteString -> Maybe (Int, ByteString)
readInt = readNumber

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = readNumber

readNumber :: Num n => ByteString -> Maybe (n, ByteString)
readNumber t = case uncons t of
  Just ('-', rest) -> unsigned negate rest
  Just ('+', rest) -> unsigned id rest
  _ -> unsigned id t
  where
    unsigned sign s = case span isDigit s of
      (digits, rest)
        | null digits -> Nothing
        | otherwise -> Just (sign (foldl' (\n c -> 10 * n + fromIntegral (digitToInt c)) 0 digits), rest)

-- | Bytes pass whatever the handle's encoding is.
asBytes :: Handle -> IO a -> IO a
asBytes h action = IO.hGetEncoding h >>= maybe action (\encoding ->
  (IO.hSetBinaryMode h True >> action) `finally` IO.hSetEncoding h encoding)

hGetContents, hGetLine :: Handle -> IO ByteString
hGetContents h = (IO.hSetBinaryMode h True >> IO.hGetContents h >>= evaluate . pack) `finally` hClose h
hGetLine h = asBytes h (IO.hGetLine h) >>= evaluate . pack

getContents, getLine :: IO ByteString
getContents = hGetContents stdin
getLine = hGetLine stdin

hPut, hPutStr, hPutStrLn :: Handle -> ByteString -> IO ()
hPut h !t = asBytes h (IO.hPutStr h (unpack t))
hPutStr = hPut
hPutStrLn h t = hPut h (snoc t '\n')

putStr, putStrLn :: ByteString -> IO ()
putStr = hPut stdout
putStrLn = hPutStrLn stdout

interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO ByteString
readFile path = withFile path ReadMode hGetContents

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path t = withFile path WriteMode (`hPut` t)
appendFile path t = withFile path AppendMode (`hPut` t)
