-- One caller's values may fail. That does not hold back the loop, which never meets them.
module Main (main) where

data Vector = Vector Int Int -- kept

scale :: Int -> Vector -> Vector
scale k (Vector a b) = Vector (k * a + 1) (k * b) -- by: eager-stores

turns :: Int -> Vector -> Vector
turns 0 v = v
turns n v@(Vector _ _) = turns (n - 1) (scale 1 v)

first :: Vector -> Int
first (Vector a _) = a

main :: IO ()
main = do
  print (first (turns 300000 (Vector 0 0)))
  case scale (head []) (Vector 1 2) of -- by: split-by-flow
    Vector _ _ -> putStrLn "built"
