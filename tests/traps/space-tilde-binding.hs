-- A `~` on a pattern binding changes nothing: its variables are still selectors that let go of
-- the pair.
module Main (main) where

import System.Environment (getArgs)

data Halves = Halves [Int] [Int]

cut :: [Int] -> Halves
cut [] = Halves [] []
cut (x : xs)
  | x == 0 = Halves [] xs
  | otherwise = let ~(Halves front back) = cut xs in Halves (x : front) back

rejoin :: Halves -> [Int]
rejoin ~(Halves front back) = front ++ back

main :: IO ()
main = do
  n <- (+ 500000) . length <$> getArgs
  print (length (rejoin (cut [negate n .. 5])))
