-- A loop whose divisor is positive runs strictly, and any other as it did.
module Main (main) where

powers :: Int -> [Int]
powers m = iterate (\x -> x * 3 `mod` m) 1 -- by: guard-divisors

-- The divisor itself may fail.
shares :: Int -> [Int]
shares m = iterate (\x -> x `div` m) 100 -- kept

-- Zero passes this test.
pairs :: Int -> [(Int, Int)]
pairs m = if m >= 0 then iterate (\(a, b) -> (a `div` m, b + 1)) (9, 0) else []

steps :: [(Int, Int)]
steps = [(0, 1), (1, 0), (0, -1)]

around :: Int -> [Int]
around n = [n + x * y + d | (x, y) <- steps, d <- [-1 .. 1], d /= x] -- dared: unroll-lists

main :: IO ()
main = do
  print [powers (n + 7) !! 5 | n <- [0, 1, -12]]
  print (length (take 3 (powers 0)), head (shares undefined), map snd (take 3 (pairs 0)))
  print (around 10, length (take 2 (around undefined)))
