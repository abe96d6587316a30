module Accounts where

total :: Bool -> Int -> Int -> [Int] -> Int
total wanted acc spare [] = if wanted then acc else 0
total wanted acc spare (x : xs) = total wanted (acc + x) spare xs

squares :: Int -> [Int]
squares count = reverse (map (\side -> side * side) [1 .. count])

{-# NOINLINE lastLine #-}
lastLine :: Int -> Int
lastLine final = final