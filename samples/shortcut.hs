-- The loop pushes a cell onto its work list, and pops it again at once.
module Main (main) where

data Tree = Leaf Integer | Node Tree Tree

leaves :: [Tree] -> [Integer]
leaves [] = []
leaves (Leaf n : rest) = n : leaves rest
leaves (Node left right : rest) = leaves (left : right : rest)

main :: IO ()
main = print (leaves [Node (Node (Leaf 1) (Leaf 2)) (Leaf 3), Leaf 4])
