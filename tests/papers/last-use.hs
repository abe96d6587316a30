-- Sestoft 6.5: `t` may be read twice, so its site cannot be marked. Its second read is its last, and
-- makes no update. Only the one turn in ten that reads it before does.
-- counters: .updates < 150 and .thunks_marked_once < 50
-- dump: last-use
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

peek :: Int -> Int -> Int
peek i t = if i `mod` 10 == 0 then t else 0
{-# NOINLINE peek #-}

score :: Int -> Int -> Int
score i t = if peek i t > 90 || i `mod` 7 == 0 then 0 else i + t
{-# NOINLINE score #-}

main :: IO ()
main = do
  n <- (+ 1000) . length <$> getArgs
  print (sum [score i (costly i 3) | i <- [1 .. n]])
