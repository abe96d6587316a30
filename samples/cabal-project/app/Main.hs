module Main (main) where

import Stats.Summary
import System.Environment (getArgs)

main :: IO ()
main = do
  size <- sizeFrom <$> getArgs
  print (mean [1 .. size], sumOfSquares size)

sizeFrom :: [String] -> Int
sizeFrom = \case
  [word] -> read word
  _ -> 1000000
