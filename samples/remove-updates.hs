-- Each reading is stored in a list and read once, so its thunk needs no update. The spine is
-- walked twice, and keeps its updates.
module Main (main) where

readings :: Integer -> [Integer]
readings 0 = []
readings n = reading : later
  where
    reading = n * n `mod` 17
    later = readings (n - 1)

mean :: [Integer] -> Integer
mean xs = sum xs `div` toInteger (length xs)

main :: IO ()
main = print (mean (readings 100))
