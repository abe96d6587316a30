{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Parsers of lists.
module Text.Parsec.String where

import Prelude
import Text.Parsec.Error
import Text.Parsec.Prim

type Parser = Parsec String ()
type GenParser tok st = Parsec [tok] st

parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile p path = parse p path <$> readFile path
