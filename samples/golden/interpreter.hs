{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE ViewPatterns #-}

-- For runghc, `comparing fst` and `even` stay compiled calls, and `n == 0` becomes a pattern.
-- flags: --target=interpreter
module Main (main) where

import Data.List (sortBy)
import Data.Ord (comparing)

digits :: Int -> [Int]
digits = case () of
  (\_ ->
    let digits :: Int -> [Int]
        digits n = case n of
          0 -> []
          _ -> if even digit then digit : digits rest else digits rest
          where (rest, digit) = divMod n 10
    in digits -> digits) -> digits

ranked :: [Int] -> [(Int, Int)]
ranked = case () of
  (\_ ->
    let ranked :: [Int] -> [(Int, Int)]
        ranked numbers =
          let !xs = [(sum (digits n), n) | n <- numbers]
          in sortBy (comparing fst) xs
    in ranked -> ranked) -> ranked

main :: IO ()
main = print (ranked [2468, 1357, 42])
