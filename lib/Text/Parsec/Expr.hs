{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Parsers of expressions, from a table of operators with the tightest first.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Control.Applicative (liftA2)
import Prelude
import Text.Parsec.Combinator
import Text.Parsec.Prim

data Assoc = AssocNone | AssocLeft | AssocRight

data Operator s u m a
  = Infix (ParsecT s u m (a -> a -> a)) Assoc
  | Prefix (ParsecT s u m (a -> a))
  | Postfix (ParsecT s u m (a -> a))

type OperatorTable s u m a = [[Operator s u m a]]

buildExpressionParser :: Stream s m t => OperatorTable s u m a -> ParsecT s u m a -> ParsecT s u m a
buildExpressionParser table atom = foldl level atom table

level :: Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter operators =
  operand >>= \x -> option x (rightward x <|> leftward x <|> unchained x) <?> "operator"
  where
    rights = choice [p | Infix p AssocRight <- operators]
    lefts = choice [p | Infix p AssocLeft <- operators]
    nones = choice [p | Infix p AssocNone <- operators]
    affix ps = option id (choice ps <?> "")
    operand = do
      before <- affix [p | Prefix p <- operators]
      x <- tighter
      after <- affix [p | Postfix p <- operators]
      pure (after (before x))

    rightward x =
      liftA2 ($ x) rights (operand >>= \y -> option y (rightward y)) <|> noLeft <|> noNone
    leftward x =
      (liftA2 ($ x) lefts operand >>= \y -> option y (leftward y)) <|> noRight <|> noNone
    unchained x = liftA2 ($ x) nones operand >>= \y -> option y (noRight <|> noLeft <|> noNone)

    noRight = clash "right" rights
    noLeft = clash "left" lefts
    noNone = clash "non" nones
    clash kind p = try (p *> fail ("ambiguous use of a " ++ kind ++ " associative operator"))
