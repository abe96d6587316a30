-- `read` runs a general parser for every number. Plain digits do not need one. Numbers are sorted
-- without a dictionary, but pairs as before.
module Main (main) where

import Data.List (sort)

numbers :: String -> [Int]
numbers text = map read (words text)

main :: IO ()
main = do
  let list = numbers "12 007 0x1F -3 (4)"
  print (sort list)
  print (sort (zip list "abcde"))
