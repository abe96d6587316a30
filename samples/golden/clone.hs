{-# LANGUAGE BangPatterns #-}

-- One caller of `halves` reads each element once and the other twice, so each gets its own copy.
-- flags: --target=machine
module Main (main) where

halves :: Integer -> [Integer]
halves 0 = []
halves n = let !half = n `div` 2 in half : (let !n1 = n - 1 in halves n1)

halves1 :: Integer -> [Integer]
halves1 0 = []
halves1 n = let !half = n `div` 2 in half : (let !n1 = n - 1 in halves1 n1)

spread :: [Integer] -> Integer
spread xs = let !n = maximum xs in let !n1 = minimum xs in n - n1

main :: IO ()
main = print (sum (halves1 10), spread (halves 20))
