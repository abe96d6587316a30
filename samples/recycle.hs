-- Nothing else refers to the tree or to the list, so the machine builds each new node in the old
-- one. Compare `run --optimise --stats=counts.txt` with and without `--disable=recycle`.
import Data.List (foldl')

data Tree = Tip | Bin !Tree !Int !Tree

insert :: Tree -> Int -> Tree
insert Tip x = Bin Tip x Tip
insert tree@(Bin left y right) x
  | x < y = Bin (insert left x) y right
  | x > y = Bin left y (insert right x)
  | otherwise = tree

depth :: Tree -> Int
depth Tip = 0
depth (Bin left _ right) = 1 + max (depth left) (depth right)

turn :: [Int] -> [Int] -> [Int]
turn done [] = done
turn done (x : rest) = turn (x : done) rest

main :: IO ()
main = print (depth (foldl' insert Tip (turn [] [n * n `mod` 1009 | n <- [1 .. 5000]])))
