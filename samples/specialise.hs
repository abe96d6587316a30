-- `power` is overloaded, and used only at Int.
module Main (main) where

power :: (Num a, Integral b) => a -> b -> a
power base n
  | n == 0 = 1
  | even n = power (base * base) (n `div` 2)
  | otherwise = base * power base (n - 1)

main :: IO ()
main = print (power (3 :: Int) (20 :: Int))
