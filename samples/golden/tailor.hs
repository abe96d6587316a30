{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- `read` runs a general parser for every number. Plain digits do not need one. Numbers are sorted
-- by their range, but pairs as before.
module Main (main) where

import Data.List (sort)
import GHC.Exts ((*#), (+#), (-#), (<#), (<=#), Char (C#), Int (I#), Int#,
                 geChar#, leChar#, ord#, quotInt#)

numbers :: String -> [Int]
numbers text = map readInt (words text)

readInt :: String -> Int
readInt text = case digitsValue' text of
  -1# -> read text
  r -> I# r

digitsValue' :: String -> Int#
digitsValue' [] = -1#
digitsValue' text@(_ : _) = go' 0# text
  where
    go' value [] = value
    go' value (C# c# : rest)
      | 1# <- geChar# c# '0'# = case leChar# c# '9'# of
        1# -> case value <# 100000000000000000# of
          1# -> go' (10# *# value +# (ord# c# -# 48#)) rest
          _ -> -1#
        _ -> -1#
      | otherwise = -1#

main :: IO ()
main = do
  print (sortInts list)
  print (sort (zip list "abcde"))
  where list = numbers "12 007 0x1F -3 (4)"

sortInts :: [Int] -> [Int]
sortInts list@(_ : _ : _) = ordered list []
  where
    ordered :: [Int] -> [Int] -> [Int]
    ordered part rest =
      measure' 9223372036854775807# (-9223372036854775808#) part
      where
        measure' low high (I# x# : xs)
          | 1# <- low <=# x# = next low
          | otherwise = next x#
          where
            next n
              | 1# <- high <=# x# = next1 x#
              | otherwise = next1 high
              where next1 n1 = measure' n n1 xs
        measure' low high []
          | 1# <- low <# high =
            let !below = low <# 0#
                !n = quotInt# (low +# below) 2#
                !below1 = high <# 0#
            in halve'
                 (n -# below +# (quotInt# (high +# below1) 2# -# below1))
                 []
                 []
                 part
                 rest
          | otherwise = part ++ rest
    halve' :: Int# -> [Int] -> [Int] -> [Int] -> [Int] -> [Int]
    halve' _ small large [] rest = ordered small (ordered large rest)
    halve' middle small large (x@(I# x#) : xs) rest
      | 1# <- x# <=# middle = halve' middle (x : small) large xs rest
      | otherwise = halve' middle small (x : large) xs rest
sortInts list = list
