{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | The older interface to Parsec, for lists alone.
module Text.ParserCombinators.Parsec (module Text.ParserCombinators.Parsec, module Kept) where

import Prelude
import Text.Parsec as Kept hiding
  ( Consumed (..), Parsec, ParsecT, Reply (..), Stream (..), crlf, endOfLine, manyAccum
  , mergeErrorReply, mkPT, modifyState, parsecMap, parserBind, parserFail, parserPlus, parserReturn
  , parserTrace, parserTraced, parserZero, putState, runP, runPT, runParsecT, runParser, runParserT
  , sysUnExpectError, try, unknownError, updateParserState
  )
import qualified Text.Parsec.Prim as Prim
import Text.Parsec.String as Kept

type CharParser st = GenParser Char st

pzero :: GenParser tok st a
pzero = Prim.parserZero

runParser :: GenParser tok st a -> st -> SourceName -> [tok] -> Either ParseError a
runParser = Prim.runP

try :: GenParser tok st a -> GenParser tok st a
try = Prim.try
