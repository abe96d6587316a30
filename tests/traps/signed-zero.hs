-- -0.0 + 0.0 is 0.0, but GHC drops the addition of an unboxed zero. It also folds unboxed
-- constants as fractions, which have no -0.0 and do not overflow.
module Main (main) where

import System.Environment (getArgs)

normalise :: Double -> (Double, Double, Double)
normalise x = (x + 0, 0 + x, sum [x])

narrow :: Float -> Float
narrow x = x + 0

constants :: Int -> ([Double], [Float])
constants n
  | n > 5 = constants (n - 1)
  | otherwise = ([0 * (-1), 1e308 * 10 / 1e300, 1e400 * 0, 1 / 3], [0 * (-1), 1e38 * 10 / 10, 0.1 * 3])

main :: IO ()
main = do
  n <- length <$> getArgs
  let zero = negate (fromIntegral n)
  print (normalise zero, narrow (negate (fromIntegral n)), normalise 1.5)
  print (constants n)
