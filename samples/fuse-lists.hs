-- Three lists are built, each to be walked once. They become one loop over unboxed numbers.
module Main (main) where

sumOfOddSquares :: Int -> Int
sumOfOddSquares n = sum (map (\x -> x * x) (filter odd [1 .. n]))

main :: IO ()
main = mapM_ (print . sumOfOddSquares) [10, 1000]
