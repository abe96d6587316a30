-- A branch for a literal goes on to use the unboxed number that it matched.
module Main (main) where

below :: Int -> Int -> Int
below t n
  | n <= 0 = t - (let marks = case t of { 0 -> [True]; 1 -> [True]; _ -> [True] } in sum [1 | _ <- marks])
  | otherwise = below t (n - 1) + 1

main :: IO ()
main = print (let t = length "x"; go n = if n <= (0 :: Int) then t - (let marks = case t of { 0 -> [True]; 1 -> [True]; _ -> [True] } in sum [1 | _ <- marks]) else go (n - 1) + 1 in go 3, below 1 2)
