-- Verstoep 3.4: a value that is used whole in one branch, and through a field in another, has that
-- field used once. So the tails that `skip` passes need no update, and those of `skipAndCount` do.
-- counters: .thunks_marked_once >= 2000 and .updates >= 1000 and .updates < 1200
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

main :: IO ()
main = print (sum (skip (upTo 2000)), skipAndCount (downFrom 1000))
