module Stats.Summary (mean, sumOfSquares) where

mean :: [Int] -> Double
mean = go 0 0
  where
    go :: Int -> Int -> [Int] -> Double
    go total count = \case
      [] -> fromIntegral total / fromIntegral count
      x : xs -> go (total + x) (count + 1) xs

sumOfSquares :: Int -> Int
sumOfSquares n = foldl (+) 0 (map (\x -> x * x) [1 .. n])
