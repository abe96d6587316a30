-- A look at the head of a long list has to come before the walk along it, as it is written.
-- In the other order, the look keeps the whole list alive.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import System.Environment (getArgs)

from :: Int -> Int -> [Int]
from a b = if a > b then [] else a : from (a + 1) b

count :: [a] -> Int
count = go 0
  where
    go !n [] = n
    go !n (_ : rest) = go (n + 1) rest

operands :: [Int] -> Int
operands xs = head xs + count xs

branches :: [Int] -> Int
branches xs = if first > 5 then n + 1 else n * 2
  where
    n = count xs
    first = head xs

combine :: Int -> Int -> Int
combine total first
  | first < 0 = combine total (first + 1)
  | otherwise = first + total

arguments :: [Int] -> Int
arguments xs = combine (count xs) (head xs)

halves :: Int -> Int
halves n = case span (< n) (from 1 (n + 3)) of (front, back) -> count front + count back

main :: IO ()
main = do
  n <- (+ 500000) . length <$> getArgs
  print (operands (from 1 n))
  print (branches (from 2 n))
  print (arguments (from 3 n))
  print (halves n)
