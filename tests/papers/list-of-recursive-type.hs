-- Verstoep 3.4: each use of a list has its own annotations. So sharing the lists inside a Rose does
-- not spoil the outer one, which is read once.
-- fact: element once
-- fact: spine once
module Main (main) where

import System.Environment (getArgs)

data Rose = Node [Rose]

grow :: Int -> Rose
grow d = Node [grow (d - 1) | d > 0, _ <- "ab"]

size :: Rose -> Int
size (Node kids) = 1 + sum (map size kids) + maximum (0 : map size kids)

sizes :: [Rose] -> Int
sizes [] = 0
sizes (r : rs) = size r + sizes rs

use :: Int -> Int
use k = let element = grow k; spine = [grow 1 | even k] in sizes (element : spine)

main :: IO ()
main = do
  n <- length <$> getArgs
  print (map use [n .. n + 5])
