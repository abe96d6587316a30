-- A pipeline of the user's own recursive functions becomes one function, and stays as lazy.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

data Tree a = Tip | Bin (Tree a) a (Tree a)

build :: Int -> Int -> Tree Int
build low high
  | low > high = Tip
  | otherwise = let middle = (low + high) `div` 2 in Bin (build low (middle - 1)) middle (build (middle + 1) high)

mapTree :: (a -> b) -> Tree a -> Tree b
mapTree _ Tip = Tip
mapTree f (Bin l x r) = Bin (mapTree f l) (f x) (mapTree f r)

total :: Num a => Tree a -> a
total Tip = 0
total (Bin l x r) = total l + x + total r

size Tip = 0 :: Int
size (Bin l _ r) = size l + 1 + size r

from :: Int -> [Int]
from n = n : from (n + 1)

each :: (a -> b) -> [a] -> [b]
each _ [] = []
each f (x : xs) = f x : each f xs

keep :: (a -> Bool) -> [a] -> [a]
keep _ [] = []
keep p (x : xs)
  | p x = x : keep p xs
  | otherwise = keep p xs

while :: (a -> Bool) -> [a] -> [a]
while _ [] = []
while p (x : xs) = if p x then x : while p xs else []

reduce :: (b -> a -> b) -> b -> [a] -> b
reduce _ !z [] = z
reduce f !z (x : xs) = reduce f (f z x) xs

squares :: Int -> Int
squares n = reduce (+) 0 . each (^ 2) . keep odd . while (< n) $ from 1 -- by: fuse

count :: (a -> Bool) -> [a] -> Int
count p = reduce (\n _ -> n + 1) 0 . keep p -- by: fuse

-- Its reader uses the rest twice, which must not be produced twice.
echo :: [Int] -> [Int]
echo [] = []
echo (x : xs) = x : take 1 xs ++ echo xs

digits :: Int -> [Int]
digits 0 = []
digits n = length (show (n ^ n)) : digits (n - 1)

-- GHC builds one list for both, or for all k.
twice :: Int -> Int
twice n = reduce (+) 0 (digits n) * reduce (*) 1 (digits n) -- kept

scaled :: Int -> Int -> Int
scaled n k = reduce (+) k (digits n) -- kept

main :: IO ()
main = do
  print (total (mapTree fromIntegral (mapTree (* 3) (build 1 100))) :: Double) -- by: fuse
  print (size (mapTree undefined (build 1 10))) -- by: fuse
  print (take 3 (each (* 2) (keep even (from 1)))) -- by: fuse
  print (squares 200000, count (== 'a') "banana", echo (each (+ 1) [1, 2, 3]))
  print (twice 0, [scaled 0 k | k <- [1, 2]])
