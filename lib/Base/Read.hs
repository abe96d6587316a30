-- | Read, and its instances at the first types.
module Base.Read where

import Base.Basics
import Base.Bits
import Base.Char
import Base.Compare
import Base.Enum
import Base.Float
import Base.Lex
import Base.List
import Base.Monad
import Base.Num
import Base.Primops
import Base.ReadPrec
import Base.Real
import Base.Show

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec context = readPrec_to_S readPrec context
  readList = readPrec_to_S (readBracketed readPrec) minPrec
  readPrec = readS_to_Prec readsPrec
  readListPrec = readS_to_Prec (const readList)

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = readBracketed readPrec

reads :: Read a => ReadS a
reads = readsPrec minPrec

readEither :: Read a => String -> Either String a
readEither text =
  case [x | (x, rest) <- runParser readPrec minPrec text, nullList (dropWhile isSpace rest)] of
    [x] -> Right x
    [] -> Left "Prelude.read: no parse"
    _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

read :: Read a => String -> a
read text = either errorWithoutStackTrace id (readEither text)

readParen :: Bool -> ReadS a -> ReadS a
readParen needed inner = if needed then enclosed else perhapsEnclosed
  where
    perhapsEnclosed text = inner text ++ enclosed text
    enclosed text =
      [ (x, end)
      | ("(", start) <- lex text, (x, rest) <- perhapsEnclosed start, (")", end) <- lex rest
      ]

-- | A constructor with one argument.
readApplied :: Read a => String -> (a -> b) -> ReadPrec b
readApplied name make = prec 10 (expectIdent name >> make <$> step readPrec)

readEnumeration :: (Bounded a, Enum a, Show a) => ReadPrec a
readEnumeration = parens (lexP >>= \lexeme ->
  choice [pure x | x <- enumFrom minBound, lexeme == Ident (show x)])

readSignedWith :: Num a => (Lexeme -> Maybe a) -> ReadPrec a
readSignedWith convert = parens (lexP >>= \lexeme -> case lexeme of
  Symbol "-" -> lexP >>= \digits -> negate <$> magnitude digits
  _ -> magnitude lexeme)
  where
    magnitude lexeme = maybe pfail pure (convert lexeme)

readIntegral :: Num a => ReadPrec a
readIntegral = readSignedWith convert
  where
    convert (Number number) = fromInteger <$> numberToInteger number
    convert _ = Nothing

readFloating :: RealFloat a => ReadPrec a
readFloating = readSignedWith convert
  where
    convert (Ident "NaN") = Just (0 / 0)
    convert (Ident "Infinity") = Just (1 / 0)
    convert (Number number) = Just (bounded number (numberToScientific number))
    convert _ = Nothing
    -- An exponent far out of any type's range is never raised to.
    bounded number (mantissa, power)
      | mantissa == 0 || power + toInteger (bitLength mantissa) < -20000 = 0
      | power > 20000 = 1 / 0
      | otherwise = fromRational (numberToRational number)

instance Read Int where
  readPrec = readIntegral

instance Read Word where
  readPrec = readIntegral

instance Read Integer where
  readPrec = readIntegral

instance Read Double where
  readPrec = readFloating

instance Read Float where
  readPrec = readFloating

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec 7 (liftA2 (%) (step readPrec) (expectSymbol "%" >> step readPrec)))

instance Read Char where
  readPrec = parens (do { Char c <- lexP; pure c })
  readListPrec = parens (do { String text <- lexP; pure text }) +++ readListPrecDefault
  readList = readListDefault

instance Read a => Read [a] where
  readPrec = readListPrec

instance Read () where
  readPrec = parens (parenthesised (pure ()))

instance Read Bool where
  readPrec = readEnumeration

instance Read Ordering where
  readPrec = readEnumeration

instance Read GeneralCategory where
  readPrec = readEnumeration

instance Read Lexeme where
  readPrec = lexP

instance Read a => Read (Maybe a) where
  readPrec = parens ((Nothing <$ expectIdent "Nothing") +++ readApplied "Just" Just)

instance (Read a, Read b) => Read (Either a b) where
  readPrec = parens (readApplied "Left" Left +++ readApplied "Right" Right)
