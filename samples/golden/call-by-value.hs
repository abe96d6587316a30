{-# LANGUAGE BangPatterns #-}

-- As written, both accumulators grow into chains of thunks.
-- flags: --no-unbox
module Main (main) where

mean :: [Double] -> Double
mean = go 0.0 0
  where
    go :: Double -> Integer -> [Double] -> Double
    go total count [] = let !x = fromInteger count in total / x
    go total count (x : xs) =
      let !x1 = total + x
          !n = count + 1
      in go x1 n xs

main :: IO ()
main = print (mean [1 .. 100000])
