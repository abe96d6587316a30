-- | Classes of characters, and splitting text into lines and words.
module Base.Char where

import Base.Basics
import Base.Compare
import Base.Enum
import Base.Ix
import Base.List
import Base.Num
import Base.Primops
import Base.Show

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show)

foreign import prim "pure" charCategory# :: Char# -> Int#
foreign import prim "pure" charToUpper# :: Char# -> Char#
foreign import prim "pure" charToLower# :: Char# -> Char#
foreign import prim "pure" charToTitle# :: Char# -> Char#

generalCategory :: Char -> GeneralCategory
generalCategory (C# c) = enumerationAt# (charCategory# c)

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories first final (C# c) = case charCategory# c of
  category -> isTrue# (category >=# tagOf# first) && isTrue# (category <=# tagOf# final)

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = c < '\x80'
isLatin1 c = c <= '\xFF'
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'

isSpace, isControl, isPrint, isUpper, isLower, isAlpha, isLetter, isAlphaNum :: Char -> Bool
isSpace c
  | isAscii c = c == ' ' || c >= '\t' && c <= '\r'
  | otherwise = inCategories Space Space c
isControl c = inCategories Control Control c
isPrint c = inCategories UppercaseLetter Space c
isUpper c = case generalCategory c of
  UppercaseLetter -> True
  TitlecaseLetter -> True
  _ -> False
isLower c = inCategories LowercaseLetter LowercaseLetter c
isAlpha c = inCategories UppercaseLetter OtherLetter c
isLetter c = isAlpha c
isAlphaNum c = isAlpha c || isNumber c

isMark, isNumber, isPunctuation, isSymbol, isSeparator :: Char -> Bool
isMark c = inCategories NonSpacingMark EnclosingMark c
isNumber c = inCategories DecimalNumber OtherNumber c
isPunctuation c = inCategories ConnectorPunctuation OtherPunctuation c
isSymbol c = inCategories MathSymbol OtherSymbol c
isSeparator c = inCategories Space ParagraphSeparator c

toUpper, toLower, toTitle :: Char -> Char
toUpper (C# c) = C# (charToUpper# c)
toLower (C# c) = C# (charToLower# c)
toTitle (C# c) = C# (charToTitle# c)

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | c >= 'a' && c <= 'f' = ord c - ord 'a' + 10
  | c >= 'A' && c <= 'F' = ord c - ord 'A' + 10
  | otherwise = errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)

lines, words :: String -> [String]
lines [] = []
lines text = line : later
  where
    -- Both are plain selections, so the collector can free a long line while it is read.
    (line, later) = case break (== '\n') text of
      (front, back) -> (front, case back of { [] -> []; _ : rest -> lines rest })
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = break isSpace start in word : words rest
{-# ANN words "no-larger" #-}
{-# ANN words "ghc-fuses-result" #-}
{-# ANN lines "needs-list" #-}
{-# ANN words "needs-list" #-}

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest
unwords [] = []
unwords (first : others) = first ++ go others
  where
    go [] = []
    go (word : rest) = ' ' : (word ++ go rest)
