-- Most candidates fail the inner loop. They get no box, and no thunk for the candidates after them.
module Main (main) where

coprimes :: [Int] -> Int -> [Int]
coprimes divisors limit = [n | n <- [1 .. limit], all (\d -> n `rem` d /= 0) divisors]

main :: IO ()
main = mapM_ (print . coprimes [2, 3, 5, 7]) [20, 40]
