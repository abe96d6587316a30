-- Verstoep 3.4 (Figure 3.16) and Sestoft 6.8.4: `total` is head and tail strict, so what is put in
-- its list is surely evaluated.
-- fact: element strict
-- fact: rest strict
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

total :: [Int] -> Int
total [] = 0
total (x : xs) = x + total xs

use :: Int -> Int
use k =
  let element = costly k 9
      rest = replicate k 2
  in total (element : rest)

main :: IO ()
main = do
  n <- length <$> getArgs
  print (map use [n .. n + 5])
