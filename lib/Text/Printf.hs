-- | Formatting in the manner of C.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..), FieldFormatter
  , FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt, formatString, formatChar
  , formatInt, formatInteger, formatRealFloat, errorBadFormat, errorShortFormat
  , errorMissingArgument, errorBadArgument, perror
  ) where

import Control.Monad
import Data.Char
import Data.Int
import Data.Maybe
import Data.Word
import Numeric
import Prelude
import System.IO

data FormatAdjustment = LeftAdjust | ZeroPad
data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

type FieldFormatter = FieldFormat -> ShowS

class PrintfArg a where
  formatArg :: a -> FieldFormatter

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

-- The arguments so far are held last first.

class PrintfType t where
  collect :: String -> [FieldFormatter] -> t

class HPrintfType t where
  collectFor :: Handle -> String -> [FieldFormatter] -> t

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf h format = collectFor h format []

instance IsChar Char where
  toChar c = c
  fromChar c = c

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

-- | Stands for the constraint @a ~ ()@ of base.
class IsUnit a | -> a where
  unit :: a

instance IsUnit () where
  unit = ()

instance IsUnit a => PrintfType (IO a) where
  collect = collectFor stdout

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (formatArg x : arguments)

instance IsUnit a => HPrintfType (IO a) where
  collectFor h format arguments = unit <$ hPutStr h (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor h format arguments x = collectFor h format (formatArg x : arguments)

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat c = perror ("bad formatting char " ++ show c)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

render :: String -> [FieldFormatter] -> String
render [] arguments = if null arguments then [] else errorShortFormat
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : _) [] = errorMissingArgument
render ('%' : rest) arguments = field rest arguments
render (c : rest) arguments = c : render rest arguments

-- | What follows a percent sign, to the end of the format.
field :: String -> [FieldFormatter] -> String
field text arguments = case (afterModifiers, remaining) of
  ([], _) -> errorShortFormat
  (_, []) -> errorMissingArgument
  (c : rest, formatter : others) -> formatter (format c) (render rest others)
  where
    (flags, afterFlags) = span (`elem` "-+ #0") text
    (width, afterWidth, later) = number afterFlags arguments
    (precision, afterPrecision, remaining) = case afterWidth of
      '.' : digits | (n, rest, others) <- number digits later ->
        (mfilter (>= 0) (Just (fromMaybe 0 n)), rest, others)
      _ -> (Nothing, afterWidth, later)
    (modifiers, afterModifiers) = span (`elem` "hlL") afterPrecision
    format = FieldFormat (fmap abs width) precision adjustment sign ('#' `elem` flags) modifiers
    adjustment
      | '-' `elem` flags || any (< 0) width = Just LeftAdjust
      | otherwise = ZeroPad <$ guard ('0' `elem` flags)
    sign
      | '+' `elem` flags = Just SignPlus
      | otherwise = SignSpace <$ guard (' ' `elem` flags)

number :: String -> [FieldFormatter] -> (Maybe Int, String, [FieldFormatter])
number ('*' : _) [] = errorMissingArgument
number ('*' : rest) (formatter : others) =
  let plain = FieldFormat Nothing Nothing Nothing Nothing False "" 'd'
   in (Just (read (formatter plain "")), rest, others)
number text arguments = case span isDigit text of
  (digits, rest) -> (read digits <$ guard (not (null digits)), rest, arguments)

vFmt :: Char -> FieldFormat -> FieldFormat
vFmt c format = if fmtChar format == 'v' then format {fmtChar = c} else format

-- | Zeros go between the prefix and the body.
padded :: FieldFormat -> String -> String -> ShowS
padded format prefix body = showString (case fmtAdjust format of
  Just LeftAdjust -> prefix ++ body ++ filling ' '
  Just ZeroPad -> prefix ++ filling '0' ++ body
  Nothing -> filling ' ' ++ prefix ++ body)
  where
    filling = replicate (maybe 0 (subtract (length (prefix ++ body))) (fmtWidth format))

signed :: FieldFormat -> String -> ShowS
signed format ('-' : digits) = padded format "-" digits
signed format digits = padded format (maybe "" plus (fmtSign format)) digits
  where
    plus SignPlus = "+"
    plus SignSpace = " "

formatString :: IsChar a => [a] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> padded format "" (maybe id take (fmtPrecision format) (map toChar text))
  c -> errorBadFormat c

formatChar :: Char -> FieldFormatter
formatChar c format = formatWithin (Just 0) (toInteger (ord c)) (vFmt 'c' format)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWithin (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = formatWithin Nothing

-- | The least value of the type says how a negative number wraps round.
formatWithin :: Maybe Integer -> Integer -> FieldFormatter
formatWithin least n given = case fmtChar format of
  c | c `elem` "di" -> signed format (['-' | n < 0] ++ precise (show (abs n)))
  'u' -> unsigned 10 "" id
  'o' -> unsigned 8 "0" id
  'b' -> unsigned 2 "0b" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" toUpper
  'c' | n < 0 || n > 0x10FFFF || isJust (fmtPrecision format) -> perror "illegal char conversion"
      | otherwise -> padded format "" [chr (fromInteger n)]
  c -> errorBadFormat c
  where
    format = case vFmt 'd' given of
      exact@FieldFormat {fmtPrecision = Just _, fmtAdjust = Just ZeroPad} ->
        exact {fmtAdjust = Nothing}
      other -> other
    precise "0" | fmtPrecision format == Just 0 = ""
    precise digits = replicate (fromMaybe 0 (fmtPrecision format) - length digits) '0' ++ digits
    sized = lookup (fmtModifiers format) [("hh", 7), ("h", 15), ("l", 31), ("ll", 63), ("L", 63)]
    wrapped
      | n >= 0 = n
      | Just bits <- sized = n + 2 * 2 ^ (bits :: Int)
      | otherwise = maybe errorBadArgument (\low -> n - 2 * low) least
    unsigned base prefix spell =
      padded format (if fmtAlternate format && n /= 0 then prefix else "")
        (map spell (precise (showIntAtBase base intToDigit wrapped "")))

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = signed format (map spell (shower (fmtPrecision format) x ""))
  where
    c = fmtChar (vFmt 'g' format)
    spell = if isUpper c then toUpper else id
    shower = case toLower c of
      'e' -> showEFloat
      'f' -> if fmtAlternate format then showFFloatAlt else showFFloat
      'g' -> if fmtAlternate format then showGFloatAlt else showGFloat
      _ -> errorBadFormat c

instance IsChar a => PrintfArg [a] where
  formatArg = formatString

instance PrintfArg Int where
  formatArg = formatInt

instance PrintfArg Int8 where
  formatArg = formatInt

instance PrintfArg Int16 where
  formatArg = formatInt

instance PrintfArg Int32 where
  formatArg = formatInt

instance PrintfArg Int64 where
  formatArg = formatInt

instance PrintfArg Word where
  formatArg = formatInt

instance PrintfArg Word8 where
  formatArg = formatInt

instance PrintfArg Word16 where
  formatArg = formatInt

instance PrintfArg Word32 where
  formatArg = formatInt

instance PrintfArg Word64 where
  formatArg = formatInt

instance PrintfArg Integer where
  formatArg = formatInteger

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Char where
  formatArg = formatChar
