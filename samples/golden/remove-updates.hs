{-# LANGUAGE BangPatterns #-}

-- Each reading is stored in a list and read once, so its thunk needs no update. The spine is
-- walked twice, and keeps its updates.
module Main (main) where

readings :: Integer -> [Integer]
readings 0 = []
readings n = reading : later
  where
    reading {- once -} = let !n1 = n * n in n1 `mod` 17
    later = let !n1 = n - 1 in readings n1

mean :: [Integer] -> Integer
mean xs =
  (let go :: [Integer] -> Integer -> Integer
       go [] s = s
       go (x : xs1) s = let !x1 = s + x in go xs1 x1
   in go xs 0)
    `div` (let !n = length xs in toInteger n)

main :: IO ()
main = print (mean (readings 100))
