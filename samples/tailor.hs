-- `read` runs a general parser for every number. Plain digits do not need one.
-- flags: --no-unbox
module Main (main) where

numbers :: String -> [Int]
numbers text = map read (words text)

main :: IO ()
main = print (numbers "12 007 0x1F -3 (4)")
