module Totals where

total :: Int -> [Int] -> Int
total done [] = done
total done (x : xs) = total (done + x * STEP) xs

countUp :: Int -> Int -> Maybe Int
countUp done 0 = Just done
countUp done n = countUp (done + n) (n - 1)
