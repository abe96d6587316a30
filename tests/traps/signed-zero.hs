-- -0.0 + 0.0 is 0.0, but GHC drops the addition of an unboxed zero.
module Main (main) where

import System.Environment (getArgs)

normalise :: Double -> (Double, Double, Double)
normalise x = (x + 0, 0 + x, sum [x])

narrow :: Float -> Float
narrow x = x + 0

main :: IO ()
main = do
  n <- length <$> getArgs
  let zero = negate (fromIntegral n)
  print (normalise zero, narrow (negate (fromIntegral n)), normalise 1.5)
