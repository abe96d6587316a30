-- The derived `==` of Term is written out. That of Name has only one field to compare, and stays.
module Main (main) where

data Name = Bound Int | Free String deriving (Eq)

data Term = Hole | Var Name | App Term Term | Lit Int Double deriving (Eq)

converge :: (Term -> Term) -> Term -> Term
converge step term
  | next == term = term
  | otherwise = converge step next
  where
    next = step term

leftmost :: Term -> Term
leftmost (App function _) = function
leftmost term = term

main :: IO ()
main = print (converge leftmost (App (App (Var (Free "f")) Hole) (Lit 1 2)) == Var (Free "f"))
