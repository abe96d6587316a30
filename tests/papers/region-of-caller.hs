-- Ottens 6, 9: the `Just` and the `P` that `make` returns go into a region of `use`.
-- counters: .words_on_stack >= 2500 and .words_allocated < 500
module Main (main) where

import System.Environment (getArgs)

data P = P !Int !Int

{-# NOINLINE make #-}
make :: Int -> Maybe P
make i = if even i then Just $! P i i else Nothing

use :: Int -> Int
use k = case make k of
  Just (P a b) -> a + b
  Nothing -> 0

main :: IO ()
main = do
  n <- length <$> getArgs
  print (sum (map use [1 .. n + 1000]))
