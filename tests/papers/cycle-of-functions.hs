-- Verstoep 3.3 to 3.5: sharing a function, as `cycle` does, says nothing of how often it uses its
-- argument.
-- fact: argument once
module Main (main) where

import System.Environment (getArgs)

runAll :: [Int -> Int] -> Int -> Int
runAll [] final = final
runAll (step : later) running = let argument = running `mod` 1009 in runAll later (step argument)

main :: IO ()
main = do
  n <- length <$> getArgs
  print (runAll (take (n + 100) (cycle [(+ 3), (* 2)])) 1)
