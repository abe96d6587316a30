-- | Show, and its instances at the first types.
module Base.Show where

import Base.Basics
import Base.Compare
import Base.Integer
import Base.List
import Base.Num
import Base.Primops

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = showSeparated '[' ']' shows xs rest
{-# ANN show "needs-list" #-}

shows :: Show a => a -> ShowS
shows x = showsPrec 0 x

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner = if needed then \rest -> '(' : inner (')' : rest) else inner

-- | Items with commas between them, inside a pair of brackets.
showSeparated :: Char -> Char -> (a -> ShowS) -> [a] -> ShowS
showSeparated open close showItem items rest = case items of
  [] -> open : close : rest
  x : xs -> open : showItem x (go xs)
  where
    go [] = close : rest
    go (x : xs) = ',' : showItem x (go xs)

-- | A constructor with one argument.
showApplied :: Show a => Int -> String -> a -> ShowS
showApplied precedence name x =
  showParen (precedence > 10) (\rest -> name ++ ' ' : showsPrec 11 x rest)

instance Show () where
  showsPrec _ () = showString "()"

instance Show Bool where
  showsPrec _ False = showString "False"
  showsPrec _ True = showString "True"

instance Show Ordering where
  showsPrec _ LT = showString "LT"
  showsPrec _ EQ = showString "EQ"
  showsPrec _ GT = showString "GT"

instance Show a => Show [a] where
  showsPrec _ xs = showList xs

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing = showString "Nothing"
  showsPrec precedence (Just x) = showApplied precedence "Just" x

instance (Show a, Show b) => Show (Either a b) where
  showsPrec precedence (Left x) = showApplied precedence "Left" x
  showsPrec precedence (Right y) = showApplied precedence "Right" y

instance Show Integer where
  showsPrec precedence !n rest
    | precedence > 6 && n < 0 = '(' : integerShow# n (')' : rest)
    | otherwise = integerShow# n rest

instance Show Int where
  showsPrec precedence (I# n) rest = showsPrec precedence (integerFromInt# n) rest

instance Show Word where
  showsPrec _ (W# n) rest = showsPrec 0 (integerFromWord# n) rest

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : go text
    where
      go [] = '"' : rest
      go ('"' : cs) = '\\' : '"' : go cs
      go (c : cs) = showLitChar c (go cs)

ord :: Char -> Int
ord (C# c) = I# (ord# c)

chr :: Int -> Char
chr n@(I# code)
  | n >= 0 && n <= 0x10FFFF = C# (chr# code)
  | otherwise = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 n [])

isDigit :: Char -> Bool
isDigit (C# c) = isTrue# (int2Word# (ord# c -# 48#) `leWord#` 9##)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = chr (ord '0' + n)
  | n >= 10 && n <= 15 = chr (ord 'a' + n - 10)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show n)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c > '\DEL' = '\\' : shows (ord c) (apartFrom isDigit)
  | c == '\DEL' = "\\DEL" ++ rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' = c : rest
  | c >= '\a' && c <= '\r' = '\\' : (controlLetters !! (ord c - ord '\a')) : rest
  | c == '\SO' = "\\SO" ++ apartFrom (== 'H')
  | otherwise = '\\' : (controlNames !! ord c) ++ rest
  where
    -- Keeps the next character from being read as part of the escape.
    apartFrom continues = case rest of
      next : _ | continues next -> '\\' : '&' : rest
      _ -> rest

-- | The one-letter escapes, from the bell to the carriage return.
controlLetters :: String
controlLetters = "abtnvfr"

-- | The names of the characters up to the space.
controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR"
  , "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC"
  , "FS", "GS", "RS", "US", "SP"
  ]
