{-# LANGUAGE BangPatterns #-}

-- `read` runs a general parser for every number. Plain digits do not need one.
-- flags: --no-unbox
module Main (main) where

import Data.Char (ord)

numbers :: String -> [Int]
numbers text = map readInt (words text)

readInt :: String -> Int
readInt text = case digitsValue text of
  -1 -> read text
  value -> value

digitsValue :: String -> Int
digitsValue [] = -1
digitsValue text = go 0 text
  where
    go !value [] = value
    go !value (c : rest)
      | c >= '0' =
        if c <= '9'
          then
            if value < 100000000000000000
              then
                let !n = 10 * value
                    !n1 = ord c
                    !n2 = n1 - 48
                    !n3 = n + n2
                in go n3 rest
              else -1
          else -1
      | otherwise = -1

main :: IO ()
main = print (numbers "12 007 0x1F -3 (4)")
