{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Strict Unicode text.
module Data.Text
  ( Text, pack, unpack, empty, singleton, length, null, index, take, drop, splitAt, head, last
  , maximum, minimum, tail, init, reverse, copy, strip, uncons, unsnoc, cons, intersperse, snoc
  , append, concat, unlines, unwords, intercalate, transpose, map, concatMap, foldl, foldl', foldr
  , foldl1, foldl1', foldr1, scanl, scanr, scanl1, scanr1, mapAccumL, mapAccumR, unfoldr, all, any
  , elem, find, findIndex, span, break, partition, filter, takeWhile, dropWhile, takeWhileEnd
  , dropWhileEnd, lines, words, inits, tails, group, groupBy, isPrefixOf, isSuffixOf, isInfixOf
  , stripPrefix, stripSuffix, zip, zipWith, breakOn, breakOnEnd, breakOnAll, splitOn, split, count
  , replace, replicate, chunksOf, takeEnd, dropEnd, dropAround, stripStart, stripEnd, toLower
  , toUpper, toCaseFold, toTitle, justifyLeft, justifyRight, center, commonPrefixes, compareLength
  , unfoldrN
  ) where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Array (Array, listArray, (!))
import qualified Data.Char as Char
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import Data.String (IsString (..))
import Prelude hiding
  ( all, any, break, concat, concatMap, drop, dropWhile, elem, filter, foldl, foldl1, foldr, foldr1
  , head, init, last, length, lines, map, maximum, minimum, null, replicate, reverse, scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, unlines, unwords, words, zip, zipWith
  )
import Text.Printf (PrintfArg (..), formatString)

infixr 5 `cons`

#define PACKED Text
#include "Text/Packed.inc"

instance PrintfArg Text where
  formatArg = formatString . unpack

stored :: Char -> Char
stored c = if c >= '\xD800' && c <= '\xDFFF' then '\xFFFD' else c

isBlank :: Char -> Bool
isBlank = Char.isSpace

emptyInput :: String -> a
emptyInput name = errorWithoutStackTrace ("Data.Text." ++ name ++ ": empty input")

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f a b = pack (List.zipWith f (unpack a) (unpack b))

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN most next = pack . List.take most . List.unfoldr next

replicate, takeEnd, dropEnd :: Int -> Text -> Text
replicate n = concat . List.replicate n
takeEnd n t = drop (length t - max 0 n) t
dropEnd n t = take (length t - max 0 n) t

chunksOf :: Int -> Text -> [Text]
chunksOf size t = if size <= 0 || null t then [] else take size t : chunksOf size (drop size t)

split :: (Char -> Bool) -> Text -> [Text]
split = fields

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn = nonEmpty "breakOn" search
breakOnEnd mark t = splitAt (length (snd (breakOn (reverse mark) (reverse t)))) t

-- | Before each occurrence, where none overlaps the last.
breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll = nonEmpty "breakOnAll" (\mark t ->
  let from rest = case snd (search mark rest) of
        found | null found -> []
              | otherwise -> (dropEnd (length found) t, found) : from (drop (length mark) found)
   in from t)

splitOn :: Text -> Text -> [Text]
splitOn = nonEmpty "splitOn" (\mark t -> case search mark t of
  (field, rest) -> field : if null rest then [] else splitOn mark (drop (length mark) rest))

count :: Text -> Text -> Int
count = nonEmpty "count" (\mark -> List.length . breakOnAll mark)

replace :: Text -> Text -> Text -> Text
replace = nonEmpty "replace" (\old new -> intercalate new . splitOn old)

dropAround :: (Char -> Bool) -> Text -> Text
dropAround test = dropWhile test . dropWhileEnd test

stripStart, stripEnd, toLower, toUpper, toCaseFold, toTitle :: Text -> Text
stripStart = dropWhile isBlank
stripEnd = dropWhileEnd isBlank
toLower = map Char.toLower
toUpper = through (List.concatMap (\c -> if c == '\223' then "SS" else [Char.toUpper c]))
toCaseFold = toLower . toUpper
toTitle = snd . mapAccumL step False
  where
    step inWord c
      | Char.isLetter c = (True, if inWord then Char.toLower c else Char.toTitle c)
      | otherwise = (inWord && not (isBlank c), c)

justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft width c t = t <> replicate (width - length t) (singleton c)
justifyRight width c t = replicate (width - length t) (singleton c) <> t
center width c t = justifyRight width c (justifyLeft ((width + length t) `div` 2) c t)

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = case List.length (List.takeWhile (uncurry (==)) (zip a b)) of
  0 -> Nothing
  n -> Just (take n a, drop n a, drop n b)

compareLength :: Text -> Int -> Ordering
compareLength = compare . length
