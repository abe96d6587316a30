-- A read that is sure to lie within a small table is cheap, so what adds it up can be strict.
module Main (main) where

import Data.Array
import Data.Bits ((.&.))

data Check = Check
  { weighted :: Int -- by: strict-fields
  , masked :: Int -- by: strict-fields
  , beyond :: Int -- kept
  , shifted :: Int -- kept
  , missing :: Int -- kept
  , failing :: Int -- kept
  }

weights, fromOne, gappy, partial :: Array Int Int
weights = listArray (0, 3) [1, 3, 7, 9]
fromOne = listArray (1, 4) [1, 3, 7, 9]
gappy = listArray (0, 3) [1, 3, 7]
partial = listArray (0, 1) [1, error "no weight"]

add :: Check -> Int -> Check
add (Check a b c d e f) k =
  Check
    (a + weights ! (k `mod` 4))
    (b + weights ! (k .&. 3))
    (c + weights ! (k .&. 4))
    (d + fromOne ! (k `mod` 4))
    (e + gappy ! (k `mod` 4))
    (f + partial ! (k `mod` 2))

main :: IO ()
main = mapM_ (\check -> print (weighted check, masked check)) (scanl add (Check 0 0 0 0 0 0) [-2 .. 4])
