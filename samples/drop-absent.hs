-- Every entry of the tree has a note, and nothing ever reads one.
module Main (main) where

data Tree = Leaf | Node Tree Integer String Tree

build :: Integer -> Tree
build 0 = Leaf
build depth = Node below depth note below
  where
    below = build (depth - 1)
    note = "level " ++ show depth

weight :: Tree -> Integer
weight Leaf = 0
weight (Node left key _ right) = weight left + key + weight right

main :: IO ()
main = print (weight (build 10))
