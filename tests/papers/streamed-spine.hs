-- The whole spine is needed, but its reader streams it. Built at once, it would take a frame and a
-- cell for each element. `odds` skips, which must not start a new run above the last one's frames.
-- counters: .thunks < 2000 and .peak_stack_words < 10000 and .peak_words < 20000
module Main (main) where

import System.Environment (getArgs)

odds :: Int -> Int -> [Int]
odds i n
  | i > n = []
  | even i = odds (i + 1) n
  | otherwise = i * i `mod` 7 : odds (i + 1) n

total :: Int -> [Int] -> Int
total done [] = done
total done (x : more) = let next = done + x in next `seq` total next more
{-# NOINLINE total #-}

main :: IO ()
main = do
  n <- (+ 400000) . length <$> getArgs
  print (total 0 (odds 1 n))
