-- flags: --disable=strict-fields,eager-stores
-- `depth` is needed only at a leaf that is looked at, so GHC must leave it in a thunk. But it starts
-- as a constant and only ever has 1 added, so it can be computed at once.
module Main (main) where

data Tree = Leaf Int | Node Tree Tree

depths :: Int -> Tree -> Tree
depths depth (Leaf _) = Leaf depth
depths depth (Node left right) = Node (depths (depth + 1) left) (depths (depth + 1) right)

leaves :: Tree -> [Int]
leaves (Leaf n) = [n]
leaves (Node left right) = leaves left ++ leaves right

main :: IO ()
main = do
  let tree = depths 0 (iterate (Node (Leaf 0)) (Leaf 0) !! 5)
  print (leaves tree, length (leaves tree))
