-- The loop pushes a cell onto its work list, and pops it again at once.
module Main (main) where

data Tree = Leaf Integer | Node Tree Tree

leaves :: [Tree] -> [Integer]
leaves [] = []
leaves (x : rest) = leavesOn x rest

leavesOn :: Tree -> [Tree] -> [Integer]
leavesOn (Leaf n) rest = n : leaves rest
leavesOn (Node left right) rest = leavesOn left (right : rest)

main :: IO ()
main = print (leaves [Node (Node (Leaf 1) (Leaf 2)) (Leaf 3), Leaf 4])
