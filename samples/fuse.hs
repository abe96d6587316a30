-- The tree is built only to be summed, so it need not be built at all.
module Main (main) where

data Tree = Leaf Int | Node Tree Tree

grow :: Int -> Int -> Tree
grow 0 seed = Leaf seed
grow depth seed = Node (grow (depth - 1) (2 * seed)) (grow (depth - 1) (2 * seed + 1))

total :: Tree -> Int
total (Leaf n) = n
total (Node left right) = total left + total right

main :: IO ()
main = print (total (grow 16 1))
