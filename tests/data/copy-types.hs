-- One use of a type becomes strict and flat, and the others stay lazy.
module Main (main) where

import Data.Array

data Point = Point {across :: Int, down :: Int}

walk :: Int -> Point -> Point
walk 0 p = p
walk n p = walk (n - 1) (Point (across p + 1) (down p + across p)) -- by: copy-types

risky :: Int -> Point
risky n = Point (1 `div` n) 2 -- kept

push :: Int -> [Int] -> [Int]
push n stack = n * n : stack -- by: copy-types

drain :: [Int] -> Int
drain [] = 0
drain (x : rest) = x + drain rest

fibonacci :: Int -> (Int, Int)
fibonacci n = go n (0, 1)
  where
    go :: Int -> (Int, Int) -> (Int, Int)
    go k pair@(a, b) = if k <= 0 then pair else go (k - 1) (b, a + b) -- by: copy-types

halve :: Int -> Maybe Int
halve n = if even n then Just (n `div` 2) else Nothing -- by: copy-types

-- The library has a say in these.
shown :: Int -> (Int, Int)
shown n = (n + 1, n + 2) -- kept

counts :: [Int] -> Array Int Int
counts xs = accumArray (+) 0 (0, 3) [(x `mod` 4, 1) | x <- xs] -- by: copy-types

squares :: Array Int Int
squares = listArray (0, 9) [i * i | i <- [0 .. 9]] -- by: copy-types

-- A cell may fail, or stay empty.
inverses, short :: Array Int Int
inverses = listArray (0, 9) [9 `div` i | i <- [0 .. 9]] -- kept
short = listArray (0, 9) [i + 1 | i <- [0 .. 3]] -- kept

main :: IO ()
main = do
  print (down (walk 10 (Point 0 0)), down (risky 0))
  print (drain (push 3 (push 4 [])), fst (fibonacci 20), shown 1)
  print [case halve n of Just half -> half; Nothing -> 0 | n <- [1 .. 4]]
  print (elems (counts [1 .. 10]), squares ! 7, inverses ! 3, short ! 2)
