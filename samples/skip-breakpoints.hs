-- Each function moves into a view pattern, where runghc adds no breakpoints. `main` runs once, and
-- stays as it is.
-- flags: --target=interpreter
module Main (main) where

data Tree a = Leaf a | Node (Tree a) (Tree a)

instance Show a => Show (Tree a) where
  show (Leaf x) = show x
  show (Node left right) = "(" ++ show left ++ " " ++ show right ++ ")"

infixr 5 +>

(+>) :: Int -> Tree Int -> Tree Int
0 +> tree = tree
n +> tree = (n - 1) +> (n `div` 2) +> Node (Leaf n) tree

main :: IO ()
main = print (3 +> Leaf 0)
