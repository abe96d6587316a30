-- Every callee needs both arguments, and the one that walks the list needs it last. Evaluated
-- before the call, it would keep the list whole.
module Main (main) where

import System.Environment (getArgs)

{-# NOINLINE summarise #-}
summarise :: (Bool -> Int -> Int) -> Int -> Int
summarise finish n = let xs = [1 .. n] in finish (null xs) (length xs)

{-# NOINLINE backwards #-}
backwards :: (Int -> Bool -> Int) -> Int -> Int
backwards finish n = let xs = [1 .. n] in finish (length xs) (null xs)

{-# NOINLINE handOn #-}
handOn :: (Int -> Int -> Int) -> Int -> Int -> Int
handOn finish size first = finish size first

-- Only some paths need `size`, and those look at the list's head first.
choose :: Int -> Int -> Int -> Int
choose k first size = case k `mod` 5 of
  0 -> k * k + 1
  1 -> if first > 0 then size + k else size - k
  2 -> k * 7 - 3
  3 -> k `div` 2 + k `mod` 11
  _ -> k + 9

{-# NOINLINE chosen #-}
chosen :: Int -> Int -> Int
chosen k n = let xs = [1 .. n] in choose k (head xs) (length xs) + choose n 1 2

main :: IO ()
main = do
  n <- (+ 400000) . length <$> getArgs
  print [summarise f n | f <- [\e s -> if e then s else s + 1, \e s -> if e then s - 1 else s]]
  print [backwards f n | f <- [\s e -> if e then s else s + 1, \s e -> if e then s - 1 else s]]
  print [let xs = [k .. n] in handOn f (length xs) (head xs) | (k, f) <- [(1, \s h -> if h > 0 then s else 1 - s), (2, \s h -> if h > 9 then s else s + 1)]]
  print (chosen 1 n)
