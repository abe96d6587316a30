module Explained (average, stats, larger, pairUp, report) where

import Data.List (foldl')

average :: [Double] -> Double
average = go 0 0
  where
    go :: Double -> Int -> [Double] -> Double
    go total n []
      | n == 0 = 0
      | otherwise = total / fromIntegral n
    go total n (x : xs) = go (total + x) (n + 1) xs

stats :: [Int] -> (Int, Int)
stats = foldl' (\(s, n) x -> (s + x, n + 1)) (0, 0)

larger :: Ord a => a -> a -> a
larger a b = if a < b then b else a

choose :: Bool -> Int -> Int
choose flag n = if flag then n else 0

pairUp :: Bool -> Int -> Int -> (Int, Int) -> Int
pairUp flag m _ignored (first, _) =
  choose flag m + squared * squared
  where
    squared = first * first

-- An effect comes first, so `n` must wait.
report :: Int -> IO ()
report n = do
  putStrLn "The answer:"
  announce n

announce :: Int -> IO ()
announce n
  | n > 0 = print n
  | otherwise = putStrLn "none"
