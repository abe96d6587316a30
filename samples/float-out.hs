-- GHC -O computes `x * x` once for each x. It could not once the inner loop had unboxed it.
module Main (main) where

triangles :: Int -> Int
triangles n = length [() | x <- [1 .. n], y <- [x .. n], z <- [y .. n], x * x + y * y == z * z]

main :: IO ()
main = print (triangles 30)
