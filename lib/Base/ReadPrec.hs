-- | Parsers that know the precedence of their context, and return every parse.
module Base.ReadPrec where

import Base.Basics
import Base.Char
import Base.Compare
import Base.Lex
import Base.List
import Base.Monad
import Base.Num
import Base.Primops

type Prec = Int

newtype ReadPrec a = ReadPrec (Prec -> ReadS a)

-- | A parser that ignores precedence.
newtype ReadP a = ReadP (ReadS a)

runParser, readPrec_to_S :: ReadPrec a -> Int -> ReadS a
runParser (ReadPrec parse) = parse

-- As in base, the parses that take less of the text come first.
readPrec_to_S parser context text = foldrList insert [] (runParser parser context text)
  where
    insert new (old : others)
      | lengthList (snd old) > lengthList (snd new) = old : insert new others
    insert new others = new : others

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parse) context = ReadP (parse context)

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (\context -> case parser context of ReadP parse -> parse)

lift :: ReadP a -> ReadPrec a
lift (ReadP parse) = ReadPrec (const parse)

instance Functor ReadPrec where
  fmap = liftM

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec parse >>= next = ReadPrec (\context text ->
    comprehend (parse context text) (\(x, rest) -> runParser (next x) context rest))

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left +++ ReadPrec right =
  ReadPrec (\context text -> left context text ++ right context text)
ReadPrec left <++ ReadPrec right = ReadPrec (\context text -> case left context text of
  [] -> right context text
  parses -> parses)

choice :: [ReadPrec a] -> ReadPrec a
choice = foldrList (+++) pfail

get :: ReadPrec Char
get = ReadPrec (\_ text -> case text of { [] -> []; c : rest -> [(c, rest)] })

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

step, reset :: ReadPrec a -> ReadPrec a
step (ReadPrec parse) = ReadPrec (\context -> parse (context + 1))
reset (ReadPrec parse) = ReadPrec (\_ -> parse minPrec)

prec :: Prec -> ReadPrec a -> ReadPrec a
prec level (ReadPrec parse) =
  ReadPrec (\context text -> if context <= level then parse level text else [])

lexP :: ReadPrec Lexeme
lexP = ReadPrec (\_ text -> scanValue scanLexeme (dropWhile isSpace text))

expectLexeme :: Lexeme -> ReadPrec ()
expectLexeme wanted = lexP >>= \found -> guard (found == wanted)

expectIdent, expectPunc, expectSymbol :: String -> ReadPrec ()
expectIdent name = expectLexeme (Ident name)
expectPunc name = expectLexeme (Punc name)
expectSymbol name = expectLexeme (Symbol name)

-- | For brackets and commas, which need no lexer.
expectSpecial :: Char -> ReadPrec ()
expectSpecial wanted = ReadPrec (\_ text -> case dropWhile isSpace text of
  c : rest | c == wanted -> [((), rest)]
  _ -> [])

parenthesised, parens :: ReadPrec a -> ReadPrec a
parenthesised inner = expectSpecial '(' *> reset inner <* expectSpecial ')'
parens inner = ReadPrec (\context text -> runParser anyDepth context (dropWhile isSpace text))
  where
    anyDepth = inner +++ parenthesised (parens inner)

readBracketed :: ReadPrec a -> ReadPrec [a]
readBracketed item = parens (expectSpecial '[' >> (close [] +++ items []))
  where
    close found = expectSpecial ']' >> pure (reverse found)
    items found =
      reset item >>= \x -> close (x : found) +++ (expectSpecial ',' >> items (x : found))
