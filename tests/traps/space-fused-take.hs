-- The last cell that `take` gives does not hold on to the rest of its input.
import System.Environment

firstDoubled :: [Int] -> [Int]
firstDoubled xs = take 1 (map (* 2) xs)
{-# NOINLINE firstDoubled #-}

main :: IO ()
main = do
  n <- (+ 600000) . length <$> getArgs
  let xs = [1 .. n]
      kept = firstDoubled xs
  print (head kept)
  print (last xs)
  print kept
