{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- `read` runs a general parser for every number. Plain digits do not need one. Numbers are sorted
-- without a dictionary, but pairs as before.
module Main (main) where

import Data.List (sort)
import GHC.Exts ((*#), (+#), (-#), (<#), (<=#), (>#), Char (C#), Int (I#), Int#,
                 geChar#, leChar#, ord#)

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
sortInts list = sortDirectly list

sortDirectly :: [Int] -> [Int]
sortDirectly list = let !xs = runs list in mergeRuns xs
  where
    merge [] right = right
    merge left@(_ : _) [] = left
    merge left@(x : x1) right@(x2 : x3) =
      let !(I# x#) = x
          !(I# x1#) = x2
      in case x# ># x1# of
           1# -> x2 : merge left x3
           _ -> x : merge x1 right
    halve (xs : ys : rest) = let !merged = merge xs ys in merged : halve rest
    halve short = short
    mergeRuns [run] = run
    mergeRuns several = let !xs = halve several in mergeRuns xs
    turn :: [Int] -> [Int] -> [Int]
    turn [] done = done
    turn (x : xs) done = turn xs (x : done)
    runs :: [Int] -> [[Int]]
    runs (x : y : rest) =
      let !(I# x#) = x
          !(I# y#) = y
      in case x# ># y# of
           1# -> falling' y# [x] rest
           _ -> rising' y# [x] rest
    runs short@(_ : _) = [short]
    runs short = [short]
    falling' :: Int# -> [Int] -> [Int] -> [[Int]]
    falling' x run rest
      | I# y# : rest1 <- rest, 1# <- x ># y# = falling' y# (x1 : run) rest1
      | otherwise = (x1 : run) : runs rest
      where x1 = I# x
    rising' :: Int# -> [Int] -> [Int] -> [[Int]]
    rising' x run rest
      | I# y# : rest1 <- rest, 1# <- x <=# y# = rising' y# (x1 : run) rest1
      | otherwise = let !sorted = turn run [x1] in sorted : runs rest
      where x1 = I# x
