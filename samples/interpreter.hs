-- For runghc, `comparing fst` and `even` stay compiled calls, and `n == 0` becomes a pattern.
-- flags: --target=interpreter
module Main (main) where

import Data.List (sortBy)
import Data.Ord (comparing)

digits :: Int -> [Int]
digits n
  | n == 0 = []
  | even digit = digit : digits rest
  | otherwise = digits rest
  where
    (rest, digit) = divMod n 10

ranked :: [Int] -> [(Int, Int)]
ranked numbers = sortBy (comparing fst) [(sum (digits n), n) | n <- numbers]

main :: IO ()
main = print (ranked [2468, 1357, 42])
