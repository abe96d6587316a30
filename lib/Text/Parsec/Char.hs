{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Parsers of characters.
module Text.Parsec.Char where

import Data.Char
import Prelude
import Text.Parsec.Pos
import Text.Parsec.Prim

satisfy :: Stream s m Char => (Char -> Bool) -> ParsecT s u m Char
satisfy test = tokenPrim (\c -> show [c]) (\position c _ -> updatePosChar position c)
  (\c -> if test c then Just c else Nothing)

char :: Stream s m Char => Char -> ParsecT s u m Char
char c = satisfy (== c) <?> show [c]

string :: Stream s m Char => String -> ParsecT s u m String
string = tokens show updatePosString

oneOf, noneOf :: Stream s m Char => [Char] -> ParsecT s u m Char
oneOf cs = satisfy (`elem` cs)
noneOf cs = satisfy (`notElem` cs)

anyChar, space, tab, newline, crlf, endOfLine :: Stream s m Char => ParsecT s u m Char
anyChar = satisfy (const True)
space = satisfy isSpace <?> "space"
tab = char '\t' <?> "tab"
newline = char '\n' <?> "lf new-line"
crlf = char '\r' *> char '\n' <?> "crlf new-line"
endOfLine = newline <|> crlf <?> "new-line"

upper, lower, letter, alphaNum, digit, hexDigit, octDigit :: Stream s m Char => ParsecT s u m Char
upper = satisfy isUpper <?> "uppercase letter"
lower = satisfy isLower <?> "lowercase letter"
letter = satisfy isAlpha <?> "letter"
alphaNum = satisfy isAlphaNum <?> "letter or digit"
digit = satisfy isDigit <?> "digit"
hexDigit = satisfy isHexDigit <?> "hexadecimal digit"
octDigit = satisfy isOctDigit <?> "octal digit"

spaces :: Stream s m Char => ParsecT s u m ()
spaces = skipMany space <?> "white space"
