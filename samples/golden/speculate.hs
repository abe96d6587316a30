{-# LANGUAGE MagicHash #-}

-- flags: --disable=strict-fields,eager-stores
-- `depth` is needed only at a leaf that is looked at, so GHC must leave it in a thunk. But it starts
-- as a constant and only ever has 1 added, so it can be computed at once.
module Main (main) where

import GHC.Exts ((+#), Int (I#), Int#)

data Tree = Leaf Int | Node Tree Tree

depths :: Int -> Tree -> Tree
depths (I# depth) x = depths' depth x

depths' :: Int# -> Tree -> Tree
depths' depth x = case x of
  Leaf _ -> Leaf depth1
  Node left right ->
    Node (depths' (depth +# 1#) left) (depths' (depth +# 1#) right)
  where depth1 = I# depth

leaves :: Tree -> [Int]
leaves x = onto x []
  where
    onto (Leaf n) rest = n : rest
    onto (Node left right) rest = onto left (onto right rest)

main :: IO ()
main = do
  let tree = depths 0 (iterate (Node (Leaf 0)) (Leaf 0) !! 5)
  print (leaves tree, length (leaves tree))
