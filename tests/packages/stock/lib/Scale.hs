module Scale (rounded) where

import Units

foreign import ccall "abs" magnitude :: Int -> Int

rounded :: Int -> Int
rounded n = magnitude n * gram
