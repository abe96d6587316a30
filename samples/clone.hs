-- One caller of `halves` reads each element once and the other twice, so each gets its own copy.
-- flags: --target=machine
module Main (main) where

halves :: Integer -> [Integer]
halves 0 = []
halves n = half : halves (n - 1)
  where
    half = n `div` 2

spread :: [Integer] -> Integer
spread xs = maximum xs - minimum xs

main :: IO ()
main = print (sum (halves 10), spread (halves 20))
