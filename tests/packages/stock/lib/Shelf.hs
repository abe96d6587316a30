module Shelf (Shelf (..), restock, heaviest, upTo) where

import Scale

data Shelf = Shelf {items :: Int, weight :: Int}

restock :: Int -> Shelf -> Shelf
restock 0 shelf = shelf
restock n (Shelf i w) = restock (n - 1) (Shelf (i + 1) (w + n + 1))

heaviest :: Ord a => [a] -> a
heaviest [] = error "an empty shelf"
heaviest [x] = x
heaviest (x : rest) = max x (heaviest rest)

upTo :: Num a => Int -> [a]
upTo n = take (rounded n) (iterate (+ 1) 0)
