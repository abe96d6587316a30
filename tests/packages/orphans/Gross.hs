module Gross (gross) where

import Price

instance Quoted Price where
  quote (Price n) = n * 2

gross :: Int -> Int -> Int
gross done 0 = done
gross done n = gross (done + quote (Price n)) (n - 1)
