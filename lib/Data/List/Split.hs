{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Ways to cut a list into pieces.
module Data.List.Split
  ( Splitter, defaultSplitter, split, oneOf, onSublist, whenElt, dropDelims, keepDelimsL
  , keepDelimsR, condense, dropInitBlank, dropFinalBlank, dropInnerBlanks, dropBlanks, startsWith
  , startsWithOneOf, endsWith, endsWithOneOf, splitOn, splitOneOf, splitWhen, sepBy, sepByOneOf
  , endBy, endByOneOf, unintercalate, wordsBy, linesBy, chunksOf, chunk, splitEvery, splitPlaces
  , splitPlacesBlanks, chop, divvy
  ) where

import Data.List (genericSplitAt, unfoldr)
import Prelude

data Splitter a = Splitter
  { tests :: [a -> Bool] -- ^ One for each element of a delimiter.
  , delimiters :: Delimiters
  , runs :: Runs
  , keepsFirstBlank, keepsLastBlank :: Bool
  }

data Delimiters = Dropped | Apart | JoinedToNext | JoinedToPrevious

-- | What becomes of delimiters that follow each other.
data Runs = BlanksBetween | NothingBetween | Condensed

data Piece a = Field [a] | Delimiter [a]

defaultSplitter :: Splitter a
defaultSplitter = Splitter [const False] Apart BlanksBetween True True

-- | Fields and delimiters in turn, starting and ending with a field.
pieces :: [a -> Bool] -> [a] -> [Piece a]
pieces [] xs = Field [] : concat [[Delimiter [], Field [x]] | x <- xs]
pieces delimiter list = uncurry ((:) . Field) (scan list)
  where
    scan [] = ([], [])
    scan xs@(x : rest)
      | starts delimiter xs =
          let (found, after) = splitAt (length delimiter) xs
           in ([], Delimiter found : pieces delimiter after)
      | otherwise = let (field, later) = scan rest in (x : field, later)
    starts (test : others) (x : xs) = test x && starts others xs
    starts remaining _ = null remaining

split :: Splitter a -> [a] -> [[a]]
split splitter = map content . trimEnd . trimStart . place . closeUp . pieces (tests splitter)
  where
    closeUp (Delimiter d : Field [] : next@(Delimiter e) : rest) = case runs splitter of
      BlanksBetween -> Delimiter d : Field [] : closeUp (next : rest)
      NothingBetween -> Delimiter d : closeUp (next : rest)
      Condensed -> closeUp (Delimiter (d ++ e) : rest)
    closeUp (piece : rest) = piece : closeUp rest
    closeUp [] = []

    place list = case (delimiters splitter, list) of
      (_, []) -> []
      (Dropped, Delimiter _ : rest) -> place rest
      (JoinedToNext, Delimiter d : Field f : rest) -> Field (d ++ f) : place rest
      (JoinedToPrevious, Field f : rest) ->
        let (d, later) = case rest of
              Delimiter found : after -> (found, after)
              _ -> ([], rest)
         in Field (f ++ d) : place later
      (_, piece : rest) -> piece : place rest

    trimStart (Field [] : rest) | not (keepsFirstBlank splitter) = rest
    trimStart list = list
    trimEnd list = if keepsLastBlank splitter then list else withoutLastBlank list
    withoutLastBlank [Field []] = []
    withoutLastBlank (piece : rest) = piece : withoutLastBlank rest
    withoutLastBlank [] = []

    content (Field xs) = xs
    content (Delimiter xs) = xs

whenElt :: (a -> Bool) -> Splitter a
whenElt test = defaultSplitter {tests = [test]}

oneOf, onSublist, startsWith, startsWithOneOf, endsWith, endsWithOneOf :: Eq a => [a] -> Splitter a
oneOf xs = whenElt (`elem` xs)
onSublist xs = defaultSplitter {tests = map (==) xs}
startsWith = dropInitBlank . keepDelimsL . onSublist
startsWithOneOf = dropInitBlank . keepDelimsL . oneOf
endsWith = dropFinalBlank . keepDelimsR . onSublist
endsWithOneOf = dropFinalBlank . keepDelimsR . oneOf

dropDelims, keepDelimsL, keepDelimsR, condense :: Splitter a -> Splitter a
dropDelims splitter = splitter {delimiters = Dropped}
keepDelimsL splitter = splitter {delimiters = JoinedToNext}
keepDelimsR splitter = splitter {delimiters = JoinedToPrevious}
condense splitter = splitter {runs = Condensed}

dropInitBlank, dropFinalBlank, dropInnerBlanks, dropBlanks :: Splitter a -> Splitter a
dropInitBlank splitter = splitter {keepsFirstBlank = False}
dropFinalBlank splitter = splitter {keepsLastBlank = False}
dropInnerBlanks splitter = splitter {runs = NothingBetween}
dropBlanks = dropInitBlank . dropFinalBlank . condense

splitOn, splitOneOf, sepBy, sepByOneOf, unintercalate, endBy, endByOneOf
  :: Eq a => [a] -> [a] -> [[a]]
splitOn = split . dropDelims . onSublist
splitOneOf = split . dropDelims . oneOf
sepBy = splitOn
sepByOneOf = splitOneOf
unintercalate = splitOn
endBy = split . dropFinalBlank . dropDelims . onSublist
endByOneOf = split . dropFinalBlank . dropDelims . oneOf

splitWhen, wordsBy, linesBy :: (a -> Bool) -> [a] -> [[a]]
splitWhen = split . dropDelims . whenElt
wordsBy = split . dropBlanks . dropDelims . whenElt
linesBy = split . dropFinalBlank . dropDelims . whenElt

chop :: ([a] -> (b, [a])) -> [a] -> [b]
chop cut = unfoldr (\xs -> if null xs then Nothing else Just (cut xs))

chunksOf, chunk, splitEvery :: Int -> [e] -> [[e]]
chunksOf size = chop (splitAt size)
chunk = chunksOf
splitEvery = chunksOf

splitPlaces, splitPlacesBlanks :: Integral a => [a] -> [e] -> [[e]]
splitPlaces (size : sizes) xs@(_ : _) =
  let (piece, rest) = genericSplitAt size xs in piece : splitPlaces sizes rest
splitPlaces _ _ = []
splitPlacesBlanks (size : sizes) xs =
  let (piece, rest) = genericSplitAt size xs in piece : splitPlacesBlanks sizes rest
splitPlacesBlanks [] _ = []

divvy :: Int -> Int -> [a] -> [[a]]
divvy size step = filter ((== size) . length) . chop (\xs -> (take size xs, drop step xs))
