-- Verstoep 3.4; Sestoft 6.8.4: `total` needs the whole list, so what is put in it is strict.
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
