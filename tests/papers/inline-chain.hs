-- Schrijvers and Mycroft 4.2: inlining `via` alone exposes nothing; `select` has to follow.
-- report: any(.rewrites[]; .message | startswith("inlined `via` and then `select`"))
-- counters: .thunks < 100
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

{-# NOINLINE big #-}
big :: Int -> Int
big q = q * q + 1

select :: Int -> Int -> Int
select s x = case s `mod` 7 of
  0 -> big 1
  1 -> big x + big (s + 2)
  2 -> big (s * 3) + big s
  3 -> big (x + s)
  4 -> big (big s)
  _ -> big (s + 7)

via :: Int -> Int -> Int
via t y = select (t + 1) y + select t 3

use :: Int -> Int
use k = via k (costly k 11)

main :: IO ()
main = do
  n <- length <$> getArgs
  print (sum (map use [1 .. n + 1000]), via n n, select n n)
