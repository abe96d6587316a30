-- Gives each field of the reports something to say, and each warning a place.
{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')

data Tree = Leaf | Node Tree Int Tree

data Tally = Tally { seen :: Int, note :: String }

insert :: Int -> Tree -> Tree
insert x Leaf = Node Leaf x Leaf
insert x (Node left y right)
  | x < y = Node (insert x left) y right
  | otherwise = Node left y (insert x right)

size :: Tree -> Int
size !Leaf = 0
size (Node left _ right) = size left + 1 + size right

twice :: (Int -> Int) -> Int -> Int
twice step x = step (step x)

count :: Bool -> Int -> Int -> Int -> Int
count wanted spare 0 total = if wanted then total else 0
count wanted spare n total = count wanted spare (n - 1) (total + n)

forever' :: Int -> Int
forever' n = forever' (n + 1) + 1

main :: IO ()
main = do
  let numbers = [3, 1, 2]
  print (size (foldl' (flip insert) Leaf numbers), twice (+ 1) (sum numbers))
  print (count (length numbers > 2) 0 1000 0, seen (Tally 1 "none"))
