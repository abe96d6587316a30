-- A function that appends to its own results makes each cell once, and stays as lazy.
module Main (main) where

data Tree a = Tip | Node (Tree a) a (Tree a)
data Rose = Rose Int [Rose]
data Term = Number Int | Term :+ Term

instance Show Term where
  show (Number n) = show n -- by: append-onto
  show (a :+ b) = "(" ++ show a ++ "+" ++ show b ++ ")"

flatten :: Tree a -> [a]
flatten Tip = [] -- by: append-onto
flatten (Node left x right) = flatten left ++ [x] ++ flatten right

labels :: Rose -> [Int]
labels (Rose n children) = n : concatMap labels children -- by: append-onto

sorted :: Ord a => [a] -> [a]
sorted = go
  where
    go [] = [] -- by: append-onto
    go (x : xs) = go [y | y <- xs, y < x] ++ x : go [y | y <- xs, y >= x]

-- GHC makes one call of the two.
ruler :: Int -> [Int]
ruler 0 = [] -- kept
ruler n = ruler (n - 1) ++ [n] ++ ruler (n - 1)

-- The last list is shared with the caller.
joined :: Tree [a] -> [a]
joined Tip = [] -- kept
joined (Node Tip xs Tip) = xs
joined (Node left xs right) = joined left ++ xs ++ joined right

main :: IO ()
main = do
  print (take 2 (flatten (Node (Node Tip 'a' Tip) 'b' undefined)))
  print (take 3 (flatten (let spine n = Node Tip n (spine (n + 1)) in spine (1 :: Int))))
  print (labels (Rose 1 [Rose 2 [Rose 3 []], Rose 4 []]))
  print (sorted "the quick brown fox", ruler 3, joined (Node (Node Tip "a" Tip) "b" Tip))
  print ((Number 1 :+ Number 2) :+ Number 3)
