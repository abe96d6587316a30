{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE ScopedTypeVariables #-}

-- `read` runs a general parser for every number. Plain digits do not need one. Numbers are sorted
-- without a dictionary, but pairs as before.
module Main (main) where

import Data.List (sort)
import GHC.Arr (accumArray, assocs)
import GHC.Exts ((*#), (+#), (-#), (<#), (<=#), (>#), Char (C#), Int (I#), Int#,
                 geChar#, isTrue#, leChar#, ord#, quotInt#)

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
sortInts list = case drop 255 list of
  _ : _ ->
    let dense' count low high xs = case xs of
          x@(I# x#) : xs1 ->
            let !(I# low'#) = case low <=# x# of
                  1# -> low1
                  _ -> x
                !(I# high'#) = case high <=# x# of
                  1# -> x
                  _ -> high1
            in case high'# -# low'# <# 0# of
                 1# -> next
                 _ -> case high'# -# low'# ># 16384# of
                   1# -> next
                   _ -> dense' (count +# 1#) low'# high'# xs1
          [] -> case high -# low <# quotInt# count 4# of
            1# ->
              [ x
              | (n, count1) <- let !x =
                                     accumArray (+) 0
                                       (low1, high1)
                                       [(x1, 1) | x1 <- list]
                               in assocs x
              , x <- replicate count1 n
              ]
            _ -> next
          where
            low1 = I# low
            high1 = I# high
    in dense' 0# 9223372036854775807# (-9223372036854775808#) list
  _ -> next
  where
    next = sortDirectly (\(I# x#) (I# y#) -> isTrue# (x# ># y#)) list

sortDirectly :: forall a. (a -> a -> Bool) -> [a] -> [a]
sortDirectly after list@(_ : _ : _ : _) = let !xs = runs list in mergeRuns xs
  where
    merge [] right = right
    merge left@(_ : _) [] = left
    merge left@(x : x1) right@(x2 : x3)
      | after x x2 = x2 : merge left x3
      | otherwise = x : merge x1 right
    halve (xs : ys : rest) = let !merged = merge xs ys in merged : halve rest
    halve short = short
    mergeRuns [run] = run
    mergeRuns several = let !xs = halve several in mergeRuns xs
    turn :: [a] -> [a] -> [a]
    turn [] done = done
    turn (x : xs) done = turn xs (x : done)
    runs (x : y : rest)
      | after x y = falling y [x] rest
      | otherwise = rising y [x] rest
    runs short@(_ : _) = [short]
    runs short = [short]
    falling x run (y : rest) | after x y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | False <- after x y = rising y (x : run) rest
    rising x run rest = let !sorted = turn run [x] in sorted : runs rest
sortDirectly after list@[x, y]
  | after x y = [y, x]
  | otherwise = list
sortDirectly _ list = list
