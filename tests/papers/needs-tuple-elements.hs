-- Sestoft 6.8, 6.9: `dot` needs every field of every element, so `left` and `right` need no thunks,
-- and nor does the tail, but for one between two runs of cells.
-- counters: .thunks < 25
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

pairs :: Int -> [(Int, Int)]
pairs 0 = []
pairs i = let left = costly i 2; right = costly i 3 in (left, right) : pairs (i - 1)

dot :: [(Int, Int)] -> Int
dot [] = 0
dot ((a, b) : more) = a * b + dot more

main :: IO ()
main = do
  n <- length <$> getArgs
  let ps = pairs (n + 1000)
  print (dot ps + dot (drop 1 ps))
