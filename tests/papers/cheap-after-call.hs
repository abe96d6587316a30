{-# LANGUAGE BangPatterns #-}

-- Sestoft 6.5: `digits` has evaluated `x`, so `next` is cheap, and needs no thunk.
-- report: any(.rewrites[]; .message | startswith("evaluates `next` at once, since it is cheap"))
-- A bang makes its variable strict.
-- fact: count strict
module Main (main) where

digits :: Int -> Int -> Int
digits !count n = if n < 10 then count else digits (count + 1) (n `div` 10)

{-# NOINLINE spread #-}
spread :: Int -> Bool -> [Int]
spread n short = if short then [] else [n, n]

{-# NOINLINE step #-}
step :: Bool -> Int -> [Int]
step wanted x
  | wanted, digits 1 x > 2 = let next = x + 1 in spread next (x > 2000)
  | otherwise = []

main :: IO ()
main = print (map (length . uncurry step) [(True, 5), (False, undefined)], step True (2 ^ (10 :: Int)), spread undefined True)
