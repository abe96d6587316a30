{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | The older interface to Text.Parsec.Expr.
module Text.ParserCombinators.Parsec.Expr
  (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Prelude
import Text.Parsec.Expr (Assoc (..))
import qualified Text.Parsec.Expr as General
import Text.Parsec.String

data Operator tok st a
  = Infix (GenParser tok st (a -> a -> a)) Assoc
  | Prefix (GenParser tok st (a -> a))
  | Postfix (GenParser tok st (a -> a))

type OperatorTable tok st a = [[Operator tok st a]]

buildExpressionParser :: OperatorTable tok st a -> GenParser tok st a -> GenParser tok st a
buildExpressionParser = General.buildExpressionParser . map (map general)
  where
    general (Infix p assoc) = General.Infix p assoc
    general (Prefix p) = General.Prefix p
    general (Postfix p) = General.Postfix p
