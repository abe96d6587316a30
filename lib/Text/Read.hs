-- | Reading values from text.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe
  , ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  ) where

import Base.Lex
import Base.Read
import Base.ReadPrec
