-- An overloaded function, or a method that an instance leaves to its class, is strict at Int.
-- At a lazy instance it is not.
-- fact: best strict
-- fact: shown strict
-- fact: side strict
-- fact: lazySide lazy
module Main (main) where

import System.Environment (getArgs)

data Ignored = Ignored deriving Show

instance Num Ignored where
  _ + _ = Ignored
  _ * _ = Ignored
  negate = id
  abs = id
  signum = id
  fromInteger _ = Ignored

highest :: Int -> [Int] -> Bool
highest best [] = max best 0 > 2
highest best' (x : xs) = highest (max best' x) xs

label :: Int -> String
label shown = show shown

square :: Num a => a -> a
square x = x * x

area :: Int -> Int
area side = square side

noArea :: Ignored -> Ignored
noArea lazySide = square lazySide

main :: IO ()
main = do
  n <- length <$> getArgs
  print (highest n [1, 5, 2], label n, area (n + 3), noArea undefined)
