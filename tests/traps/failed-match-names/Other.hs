module Other (half) where

half :: Int -> Int
half n | even n = n `div` 2
