-- Accumulators that may fail are evaluated at each turn, if every caller needs them in the end.
module Main (main) where

import Data.List (foldl')

data Stats = Stats {count :: Int, total :: Int, worst :: Int}

ratios :: Int -> [Int]
ratios n = [1000000 `div` k | k <- [1 .. n]]

mean :: [Int] -> Int
mean xs = s `div` n
  where
    (s, n) = foldl (\(a, b) x -> (a + x, b + 1)) (0, 0) xs -- by: needed-stores

note :: Stats -> Int -> Stats
note stats x
  | x > 9 = stats {count = count stats + 1, total = total stats + x}
  | otherwise = stats {worst = 1 `div` (x - x)}

survey :: [Int] -> Stats
survey xs = foldl' note (Stats 0 0 0) xs -- by: needed-stores

spread :: [Int] -> Int
spread xs = case go maxBound minBound xs of (low, high) -> high - low
  where
    go :: Int -> Int -> [Int] -> (Int, Int)
    go low high [] = (low, high) -- by: needed-stores
    go low high (x : rest) = go (if x < low then x else low) (if x > high then x else high) rest

-- Only the last two elements are needed.
lastTwo :: [Int] -> Int
lastTwo xs = a + b
  where
    (a, b) = foldl' (\(_, y) x -> (y, x)) (0, 0) xs -- kept

-- One caller needs only the count.
tally :: Int -> Int -> [Int] -> (Int, Int)
tally s n [] = (s, n)
tally s n (x : rest) = tally (s + x) (n + 1) rest

-- A zero starts the sum afresh.
sinceZero :: [(Int, Int)] -> Int
sinceZero xs = s + n
  where
    (s, n) = foldl' (\(a, b) (k, x) -> if k == 0 then (0, 0) else (a + x, b + x)) (0, 0) xs -- kept

main :: IO ()
main = do
  print (mean (ratios 200000), spread (ratios 20))
  print (case survey (ratios 200002) of Stats n s _ -> s `div` n)
  print (lastTwo [undefined, 1, 2], sinceZero [(1, undefined), (0, 0), (1, 2)])
  print (case tally 0 0 [1, 2] of (s, n) -> s + n, case tally 0 0 [undefined] of (_, n) -> n)
