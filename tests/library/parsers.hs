{-# LANGUAGE FlexibleContexts #-}

-- Text.Parsec, against parsec: results, what is left, and the wording of errors.
import Control.Monad.Writer
import Seeded
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.Pos
import Text.Parsec.String
import qualified Text.ParserCombinators.Parsec as Old
import qualified Text.ParserCombinators.Parsec.Expr as Old

-- | It cannot succeed without consuming, so it may be repeated.
eater :: Draw (Parser String)
eater = oneFrom $ map pure $
  [string "ab", try (string "abb"), string "b", many1 digit, fail "no", unexpected "this"]
    ++ map (fmap pure) [char 'a', oneOf "b,", noneOf "a", letter, space, endOfLine, anyChar]

grammar :: Int -> Draw (Parser String)
grammar 0 = oneFrom [eater, eater, oneFrom (map pure [pure "", "" <$ eof, "" <$ spaces, parserZero])]
grammar depth = oneFrom $
  [choice <$> several 3 inner, between <$> inner <*> inner <*> inner]
    ++ [join <$> inner <*> inner | join <- [(<>), (<|>), (<*), (*>)]]
    ++ [ change <$> inner
       | change <- [try, lookAhead, option "o", (<?> "it"), (`labels` ["x", "y"]), shown . optional]
           ++ [shown . notFollowedBy, shown . optionMaybe, shown . count 2, (<> shown getPosition)]
       ]
    ++ [change <$> step | change <- [shown . many, shown . many1, shown . skipMany1]]
    ++ [ (shown .) . join <$> step <*> inner
       | join <- [sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1, manyTill]
       ]
    ++ [ (\p mark -> chain p ((\m x y -> "(" ++ x ++ m ++ y ++ ")") <$> mark) "") <$> step <*> inner
       | chain <- [chainl, chainr]
       ]
  where
    inner = grammar (depth - 1)
    step = (<>) <$> eater <*> inner
    shown :: Show a => Parser a -> Parser String
    shown = fmap show

arithmetic :: Parser String
arithmetic = buildExpressionParser table (between (char '(') (char ')') arithmetic <|> many1 digit)
  where
    table =
      [ [Prefix (("neg " ++) <$ char '-'), Postfix ((++ " fact") <$ char '!')]
      , [binary '^' AssocRight]
      , [binary '+' AssocLeft, binary ':' AssocRight, binary '=' AssocNone]
      ]
    binary c = Infix ((\x y -> "(" ++ x ++ [c] ++ y ++ ")") <$ char c)

outcomes :: Parser String -> [String] -> [Either ParseError (String, String)]
outcomes p = map (parse ((,) <$> p <*> getInput) "in")

main :: IO ()
main = do
  parseTest (arithmetic <* eof) "-1+2^3^4!"
  parseTest (arithmetic <* eof) "(1+2:3"
  print (parse (string "a\n\t" *> digit) "file" "a\n\tx")
  print (runWriter (runParserT (many (anyChar >>= lift . tell . (: []) >> modifyState succ) >> getState) 0 "" "abc"))
  print (parse (many (token show (const (newPos "" 1 1)) (const Nothing))) "" [True] :: Either ParseError [()])
  let product' = Old.buildExpressionParser [[Old.Infix ((*) <$ char '*') AssocLeft]] (read <$> many1 digit)
  print (Old.runParser (Old.pzero <|> Old.try product') () "" "6*7" :: Either ParseError Int)
  let texts alphabet most = several most (oneFrom (map pure alphabet))
  summarise "grammars" (cases 200 (outcomes <$> grammar 2 <*> replicateM 4 (texts "aaabbb1, \n" 7)))
  summarise "expressions" (outcomes arithmetic (cases 150 (concatMap ('1' :) <$> several 4 (texts "+^:=-!()" 1))))
