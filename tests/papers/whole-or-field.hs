-- Verstoep 3.4: a value that is used whole in one branch, and through a field in another, has that
-- field used once. So the tails that `skip` passes need no update, and those of `skipAndCount` do.
-- counters: .thunks_marked_once >= 2000 and .updates >= 1000 and .updates < 1200
-- The same goes for a field of a field, in the program as written.
-- fact: apart once
-- report: binder("together").once | not
module Main (main) where

{-# NOINLINE upTo #-}
upTo, downFrom :: Int -> [Int]
upTo n = let go i = if i > n then [] else i : go (i + 1) in go 1

{-# NOINLINE downFrom #-}
downFrom n = if n == 0 then [] else n : downFrom (n - 1)

{-# NOINLINE skip #-}
skip :: [Int] -> [Int]
skip [] = []
skip whole@(x : xs) = if x > 1990 then whole else skip xs

{-# NOINLINE skipAndCount #-}
skipAndCount :: [Int] -> Int
skipAndCount [] = 0
skipAndCount whole@(x : xs) = if x < 10 then length whole + length xs else skipAndCount xs

second, secondAndAll :: [[Int]] -> Int
second rows = case rows of
  _ : row : _ -> sum row
  _ -> sum (map sum rows)
secondAndAll rows = case rows of
  _ : row : _ -> sum row + sum (map sum rows)
  _ -> 0

main :: IO ()
main = do
  print (sum (skip (upTo 2000)), skipAndCount (downFrom 1000))
  let apart = replicate 2 1
      together = replicate 3 1
  print (second [[], apart], secondAndAll [[], together])
