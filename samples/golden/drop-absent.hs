{-# LANGUAGE BangPatterns #-}

-- Every entry of the tree has a note, and nothing ever reads one.
module Main (main) where

data Tree = Leaf | Node Tree Integer String Tree

build :: Integer -> Tree
build 0 = Leaf
build depth = Node below depth undefined below
  where below = let !n = depth - 1 in build n

weight :: Tree -> Integer
weight Leaf = 0
weight (Node left key _ right) =
  let !n = weight left
      !n1 = n + key
  in
  let !n2 = weight right
  in n1 + n2

main :: IO ()
main = print (weight (build 10))
