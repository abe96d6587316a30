-- Schrijvers and Mycroft 4.1; Sestoft 6.7.1 (exclusive occurrences). `pick` has the effect
-- c.a + c.b, so a thunk given for both is needed, and needed once.
-- fact: both strict
-- fact: both once
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

pick :: Int -> Int -> Int -> Int
pick c a b
  | c <= 0 = a
  | c == 1 = b
  | otherwise = pick (c - 2) a b

use :: Int -> Int
use k = let both = costly k 9 in pick k both both

main :: IO ()
main = do
  n <- length <$> getArgs
  print (map use [n .. n + 5])
