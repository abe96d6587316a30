{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE ViewPatterns #-}

-- Each function moves into a view pattern, where runghc adds no breakpoints. `main` runs once, and
-- stays as it is.
-- flags: --target=interpreter
module Main (main) where

data Tree a = Leaf a | Node (Tree a) (Tree a)

instance Show a => Show (Tree a) where
  show = showTree

showTree :: Show a => Tree a -> String
showTree = case () of
  (\_ ->
    let showTree :: Show a => Tree a -> String
        showTree (Leaf x) = show x
        showTree (Node left right) =
          "(" ++ showTree left ++ " " ++ showTree right ++ ")"
    in showTree -> showTree) -> showTree

infixr 5 +>

(+>) :: Int -> Tree Int -> Tree Int
(+>) = case () of
  (\_ ->
    let infixr 5 +>
        (+>) :: Int -> Tree Int -> Tree Int
        0 +> tree = tree
        n +> tree =
          let !n1 = n - 1
          in n1 +> (let !n2 = n `div` 2 in n2 +> Node (Leaf n) tree)
    in (+>) -> (+>)) -> (+>)

main :: IO ()
main = print (3 +> Leaf 0)
