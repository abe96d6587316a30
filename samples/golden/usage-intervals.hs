{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- The ten benchmarks of Sestoft's thesis (5.4 and B.5). An argument from 1 to 10 runs one of them.

import GHC.Exts ((-#), (==#), Int (I#), Int#)
import System.Environment (getArgs)
import Prelude hiding (repeat)

fact :: Integer -> Integer
fact n
  | 0 == n = 1
  | otherwise =
    let !n1 = n - 1
        !n2 = fact n1
    in n * n2

ones :: [Integer]
ones = 1 : ones

repeat :: a -> [a]
repeat x = xs where xs = x : xs

from :: Integer -> [Integer]
from n = n : (let !n1 = n + 1 in from n1)

nth :: Int# -> [a] -> a
nth _ [] = error "too short"
nth n (x : r)
  | 1# <- n ==# 0# = x
  | otherwise = nth (n -# 1#) r

drop1 :: Int# -> [a] -> [a]
drop1 _ [] = []
drop1 n xs@(_ : r)
  | 1# <- 0# ==# n = xs
  | otherwise = drop1 (n -# 1#) r

take1 :: Int# -> [a] -> [a]
take1 _ [] = []
take1 n (x : r)
  | 1# <- 0# ==# n = []
  | otherwise = x : take1 (n -# 1#) r

mapZip :: (a -> b -> c) -> [a] -> [b] -> [c]
mapZip g xs ys =
  (let !x = head xs in let !x1 = head ys in g x x1)
    : mapZip g (tail xs) (tail ys)

fibs :: [Integer]
fibs = 1 : 1 : mapZip (+) (tail fibs) fibs

sieve :: [Integer] -> [Integer]
sieve [] = []
sieve (a : r) =
  a
    : (let go [] = []
           go (x : r1) =
             let !n = x `rem` a in if n /= 0 then x : go r1 else go r1
           !xs = go r
       in sieve xs)

-- A list's sum stands in for printing it.
benchmark :: Int# -> Integer
benchmark number = case number of
  1# ->
    let !xs = from 2
        !xs1 = sieve xs
        !xs2 = take1 100# xs1
    in total xs2
  2# ->
    head
      (let !xs = from 2
           !xs1 = sieve xs
       in drop1 100# xs1)
  3# -> nth 1000# ones
  4# ->
    let go :: Integer -> [Integer] -> [Integer]
        go a l = a : (case l of
          [] -> []
          x : r -> go (a * x) r)
        !xs = go 1 (from 1)
    in nth 1000# xs
  5# ->
    let !xs = from 1
        go' :: Integer -> Int# -> [Integer] -> Integer
        go' z _ [] = z
        go' z n (x : r)
          | 1# <- 0# ==# n = z
          | otherwise = let !x1 = z * x in go' x1 (n -# 1#) r
    in go' 1 1000# xs
  6# -> let !n = fact 100 in n + n
  7# -> let !n = fact 100 in n + 1
  8# -> fact 1000
  9# -> let !xs = take1 100# fibs in total xs
  10# ->
    let !xs = repeat (fact 100)
        !xs1 = take1 7# xs
    in total xs1
  _ -> 0
  where
    total :: [Integer] -> Integer
    total [] = 0
    total (x : r) = let !x1 = total r in x + x1

main :: IO ()
main = do
  arguments <- getArgs
  let numbers {- once -}
        | null arguments = [1 .. 10]
        | otherwise = map read arguments
  mapM_
    (\number ->
      print ((case number of I# number1 -> benchmark number1) `mod` 1000003))
    numbers
