-- The fields become strict. Left as written, `carry` would then take a frame for each element.
module Main (main) where

data Gauge = Gauge Int Int

carry :: [Int] -> Int -> Int
carry [] level = level
carry (_ : rest) level = carry rest (case Gauge level level of Gauge _ kept -> kept)
{-# NOINLINE carry #-}

main :: IO ()
main = print (carry [1 .. 1000] 3)
