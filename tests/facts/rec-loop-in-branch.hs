-- A local loop runs only in the branch that starts it, wherever it is bound.
-- fact: rest once
-- fact: total one-shot
-- fact: beside many
module Main (main) where

triangle :: Int -> Int
triangle n = rows 1 0
  where
    rows :: Int -> Int -> Int
    rows i = if i > n then rest else row i
      where
        rest = if i >= n then id else rows (i + 1)
        row :: Int -> Int -> Int
        row j = let next = if j == n then rest else row (j + 1) in \total -> next (total + j)

twice :: Int -> Int
twice n = if n > 9 then beside else beside + down n
  where
    beside = triangle (n + 1)
    down :: Int -> Int
    down k = if k == 0 then beside else down (k - 1)

main :: IO ()
main = print (triangle 5, twice 3, twice 10)
