-- Schrijvers and Mycroft 4.4, their own call f(x, x-1), and Sestoft 6.5: `choose` evaluates `x`
-- before `y`, so the last argument reads `value` without testing it.
-- report: binder("value").already_evaluated | length == 1 and (.[0] | endswith("by `choose`"))
-- dump: finds-value
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

choose :: Int -> Int -> Int -> Int
choose k x y
  | k == 0 = 0
  | k > 3 = choose (k - 3) x y
  | x > 5 = y
  | otherwise = y + 1

use :: Int -> Int
use i = let value = costly i 2 in choose (i `mod` 4) value (value - 1)

main :: IO ()
main = do
  n <- length <$> getArgs
  print (sum (map use [1 .. n + 1000]))
