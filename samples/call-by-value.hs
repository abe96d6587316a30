-- As written, both accumulators grow into chains of thunks.
-- flags: --no-unbox
module Main (main) where

mean :: [Double] -> Double
mean = go 0 0
  where
    go :: Double -> Integer -> [Double] -> Double
    go total count [] = total / fromInteger count
    go total count (x : xs) = go (total + x) (count + 1) xs

main :: IO ()
main = print (mean [1 .. 100000])
