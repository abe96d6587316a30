{-# LANGUAGE GADTs, TypeFamilies, TemplateHaskell #-}
-- Each line that ends in "skipped" starts a declaration that the report must list.

data Term a where -- skipped
  Number :: Int -> Term Int
  Zero :: Term Int -> Term Bool

type family Width a where -- skipped
  Width a = Int

foreign import ccall "sin" sine :: Double -> Double -- skipped

data Point = Point {
  across :: Int
}

-- Only its second clause is beyond us.
eval :: Term a -> a
eval term | False = eval term -- skipped
eval (Number n) = n
eval (Zero t) = eval t == 0

unsigned = eval (Number 3) -- skipped

-- Read alone, it would default to Integer, and not overflow.
large = 2 ^ (64 :: Int) -- skipped

wrapped :: Width ()  -- skipped
wrapped = large

total :: Int -> Int -> Int
total 0 done = done
total n done = total (n - 1) (done + n + across (Point n))

report :: String
report = show (total 10 0, sine 0)

return [] -- skipped

main :: IO ()
main = putStrLn report >> print (large, wrapped, unsigned, eval (Zero (Number 0))) -- skipped
