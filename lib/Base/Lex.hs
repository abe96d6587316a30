-- | Splits text into Haskell's lexemes, for Read.
module Base.Lex where

import Base.Basics
import Base.Char
import Base.Compare
import Base.Enum ()
import Base.List
import Base.Num
import Base.Primops
import Base.Real
import Base.Show
import Base.Tuples ()

type ReadS a = String -> [(a, String)]

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

-- | A base and digits; or decimal digits, perhaps with a fraction and an exponent.
data Number = MkNumber Int [Int] | MkDecimal [Int] (Maybe [Int]) (Maybe Integer)
  deriving (Eq, Show)

-- | What was found, how many characters it took, and the text after it.
data Scan a = NoScan | Scan a !Int String

-- | Also counts some characters that came before.
scanAfter :: Int -> (a -> b) -> Scan a -> Scan b
scanAfter _ _ NoScan = NoScan
scanAfter before f (Scan x count rest) = Scan (f x) (before + count) rest

scanValue :: (String -> Scan a) -> ReadS a
scanValue scan text = case scan text of
  NoScan -> []
  Scan x _ rest -> [(x, rest)]

scanText :: (String -> Scan a) -> ReadS String
scanText scan text = case scan text of
  NoScan -> []
  Scan _ count rest -> [(take count text, rest)]

lex, lexLitChar, lexDigits :: ReadS String
lex text = scanText scanLexeme (dropWhile isSpace text)
lexLitChar text = [(found, skipEmptyEscapes rest) | (found, rest) <- scanText scanCharacter text]
lexDigits = scanText (scanDigits 10)

readLitChar :: ReadS Char
readLitChar text = [(c, skipEmptyEscapes rest) | (c, rest) <- scanValue scanCharacter text]

skipEmptyEscapes :: String -> String
skipEmptyEscapes ('\\' : '&' : rest) = skipEmptyEscapes rest
skipEmptyEscapes text = text

scanLexeme :: String -> Scan Lexeme
scanLexeme [] = Scan EOF 0 []
scanLexeme text@(c : rest)
  | isDigit c = scanAfter 0 Number (scanNumber text)
  | isAlpha c || c == '_' = scanRun (\x -> isAlphaNum x || x == '_' || x == '\'') Ident text
  | c == '\'' = case (rest, scanCharacter rest) of
      (first : _, Scan x count ('\'' : after)) | first /= '\'' -> Scan (Char x) (count + 2) after
      _ -> NoScan
  | c == '"' = scanString [] 1 rest
  | isSpecialChar c = Scan (Punc [c]) 1 rest
  | isOperatorChar c = scanRun isOperatorChar operator text
  | otherwise = NoScan
  where
    operator name = if elemList name reserved then Punc name else Symbol name
    reserved = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"]

isSpecialChar, isOperatorChar :: Char -> Bool
isSpecialChar c = elemList c ",;()[]{}`"
isOperatorChar c = not (isSpecialChar c) && case generalCategory c of
  ConnectorPunctuation -> c /= '_'
  DashPunctuation -> True
  OtherPunctuation -> c /= '\'' && c /= '"'
  _ -> isSymbol c

-- | One or more characters of a kind.
scanRun :: (Char -> Bool) -> (String -> a) -> String -> Scan a
scanRun belongs make = go [] 0
  where
    go found !count (c : rest) | belongs c = go (c : found) (count + 1) rest
    go [] _ _ = NoScan
    go found count rest = Scan (make (reverse found)) count rest

scanDigits :: Int -> String -> Scan [Int]
scanDigits base = scanRun (\c -> isHexDigit c && digitToInt c < base) (map digitToInt)

-- | The base that a letter stands for.
basePrefix :: Char -> Maybe Int
basePrefix c = lookup (toLower c) [('o', 8), ('x', 16)]

scanNumber :: String -> Scan Number
scanNumber ('0' : c : rest)
  | Just base <- basePrefix c, digits@Scan {} <- scanDigits base rest =
      scanAfter 2 (MkNumber base) digits
scanNumber text = case scanDigits 10 text of
  NoScan -> NoScan
  Scan whole count rest -> case fraction rest of
    NoScan -> scanAfter count (MkDecimal whole Nothing) (power rest)
    Scan part more after -> scanAfter (count + more) (MkDecimal whole (Just part)) (power after)
  where
    fraction ('.' : rest) = scanAfter 1 id (scanDigits 10 rest)
    fraction _ = NoScan
    power (e : rest) | e == 'e' || e == 'E', found@Scan {} <- signed rest = scanAfter 1 Just found
    power rest = Scan Nothing 0 rest
    signed ('-' : rest) = scanAfter 1 (negate . digitsValue 10) (scanDigits 10 rest)
    signed ('+' : rest) = scanAfter 1 (digitsValue 10) (scanDigits 10 rest)
    signed rest = scanAfter 0 (digitsValue 10) (scanDigits 10 rest)

-- | Joins the digits in pairs, so that a long number takes less than quadratic time.
digitsValue :: Int -> [Int] -> Integer
digitsValue base digits = go (toInteger base) (reverse (map toInteger digits))
  where
    go :: Integer -> [Integer] -> Integer
    go _ [] = 0
    go _ [n] = n
    go weight ns = go (weight * weight) (pairs weight ns)
    pairs :: Integer -> [Integer] -> [Integer]
    pairs weight (low : high : rest) = let !n = low + high * weight in n : pairs weight rest
    pairs _ rest = rest

numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber base digits) = Just (digitsValue base digits)
numberToInteger (MkDecimal digits Nothing Nothing) = Just (digitsValue 10 digits)
numberToInteger _ = Nothing

-- | The number as a mantissa and a power of ten.
numberToScientific :: Number -> (Integer, Integer)
numberToScientific (MkNumber base digits) = (digitsValue base digits, 0)
numberToScientific (MkDecimal whole fraction power) =
  (digitsValue 10 (whole ++ part), fromMaybe 0 power - toInteger (lengthList part))
  where
    part = fromMaybe [] fraction

numberToRational :: Number -> Rational
numberToRational number = case numberToScientific number of
  (mantissa, power) -> fromInteger mantissa * 10 ^^ power

scanString :: String -> Int -> String -> Scan Lexeme
scanString found !count text = case text of
  '"' : rest -> Scan (String (reverse found)) (count + 1) rest
  '\\' : '&' : rest -> scanString found (count + 2) rest
  '\\' : c : rest | isSpace c -> case span isSpace rest of
    (gap, '\\' : after) -> scanString found (count + 3 + lengthList gap) after
    _ -> NoScan
  _ -> case scanCharacter text of
    NoScan -> NoScan
    Scan c more rest -> scanString (c : found) (count + more) rest

scanCharacter :: String -> Scan Char
scanCharacter [] = NoScan
scanCharacter ('\\' : rest) = scanAfter 1 id (scanEscape rest)
scanCharacter (c : rest) = Scan c 1 rest

scanEscape :: String -> Scan Char
scanEscape [] = NoScan
scanEscape ('^' : c : rest) | c >= '@' && c <= '_' = Scan (chr (ord c - ord '@')) 2 rest
scanEscape text@(c : rest)
  | elemList c "\\\"'" = Scan c 1 rest
  | Just control <- lookup c (zip controlLetters ['\a' ..]) = Scan control 1 rest
  | isDigit c = code 10 text
  | Just base <- basePrefix c = scanAfter 1 id (code base rest)
  | otherwise = named (("DEL", '\DEL') : zip controlNames ['\0' ..])
  where
    code base digits = case scanAfter 0 (digitsValue base) (scanDigits base digits) of
      Scan n count after | n <= 0x10FFFF -> Scan (chr (fromInteger n)) count after
      _ -> NoScan
    -- SOH comes before SO, so the longer name wins.
    named [] = NoScan
    named ((name, control) : others) =
      maybe (named others) (Scan control (lengthList name)) (stripPrefix name text)
