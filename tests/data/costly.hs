-- These cannot fail, but are never needed and would take long.
module Main (main) where

data Summary = Summary
  { count :: Int -- by: strict-fields
  , total :: Int -- dared: strict-fields
  }

data Squared = Squared Int Integer

data Tree = Leaf | Fork Tree Tree -- dared: strict-fields

summarise :: Int -> Summary
summarise n = Summary (n + 1) (sum [1 .. n])

square :: Squared -> Squared
square (Squared turns n) = Squared (turns + 1) (n * n)

grow :: Int -> Tree
grow depth = if depth <= 0 then Leaf else Fork (grow (depth - 1)) (grow (depth - 1))

leftmost :: Tree -> Int
leftmost Leaf = 0
leftmost (Fork left _) = 1 + leftmost left

main :: IO ()
main = do
  print (sum (map (count . summarise) [1 .. 100]))
  print (case iterate square (Squared 0 3) !! 10 of Squared turns _ -> turns)
  let tree = grow 10
  print (tree `seq` leftmost tree)
