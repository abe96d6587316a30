-- | Showing and reading numbers.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat
  , floatToDigits, readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat
  , Floating (..)
  ) where

import Base.Bits
import Base.Char
import Base.Float
import Base.FloatText
import Base.Lex
import Base.Real
import Base.Show
import Prelude

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base toDigit n rest
  | base <= 1 = refuse "unsupported base " base
  | n < 0 = refuse "negative number " n
  | otherwise = showInBase base toDigit n rest
  where
    refuse what x = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to " ++ what ++ show x)

showInBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showInBase base toDigit n rest = case quotRem n base of
  (higher, digit) ->
    let !c = toDigit (fromIntegral digit)
     in if higher == 0 then c : rest else showInBase base toDigit higher (c : rest)

showInt :: Integral a => a -> ShowS
showInt n rest
  | n < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = showInBase 10 intToDigit n rest

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x = showString "NaN"
  | isNegativeFloat x = showChar '-' . showHFloat (negate x)
  | isInfinite x = showString "Infinity"
  | x == 0 = showString "0x0p+0"
  | otherwise = showString ("0x1" ++ fraction ++ 'p' : show (exponent x - 1))
  where
    -- The bits after the leading one, padded to whole hexadecimal digits.
    padded = shiftL (fst (decodeFloat x)) ((1 - floatDigits x) `mod` 4)
    digits = reverse (dropWhile (== '0') (reverse (tail (showHex padded ""))))
    fraction = if null digits then "" else '.' : digits

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base belongs value = scanValue (scanRun belongs (foldl append 0))
  where
    append n c = n * base + fromIntegral (value c)

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

readFloat :: RealFrac a => ReadS a
readFloat text =
  [ (fromRational (numberToRational number), rest)
  | (Number number, rest) <- scanValue scanLexeme (dropWhile isSpace text)
  ]

readSigned :: Real a => ReadS a -> ReadS a
readSigned readMagnitude = readParen False signed
  where
    signed text =
      unsigned text ++ [(negate x, end) | ("-", rest) <- lex text, (x, end) <- unsigned rest]
    unsigned text = [(x, rest) | (token, rest) <- lex text, (x, "") <- readMagnitude token]
