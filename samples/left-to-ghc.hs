-- GHC -O builds no list for any of these. It would after a loop of ours took one part, so each
-- pipeline stays whole. Only `small` is ours, with its lists unrolled.
module Main (main) where

import Control.Monad (guard)
import Data.Char (ord)

data Colour = Red | Green | Blue deriving (Enum, Bounded)

letters, colours, pairs, monadic, listed, small :: Int -> Int
letters n = sum (concatMap (\i -> map ((* i) . ord) ['a' .. 'j']) [1 .. n])
colours n = sum [fromEnum c + i | i <- [1 .. n], c <- [minBound .. maxBound :: Colour]]
pairs n = sum (concat [[i, i + 1] | i <- [1 .. n]])
monadic n = sum (do i <- [1 .. n]; guard (odd i); return i)
listed n = if n `elem` [1, 5, 9, 13, 17, 21, 25, 29, 33, 37, 41, 45, 49] then 1 else 0
small n = total [n, n `mod` 8] + (if toEnum (n + 96) `elem` "aeiou" then total [n `div` 4] else 0)

total :: [Int] -> Int
total xs = sum [x * x | x <- xs]

main :: IO ()
main = print [f n | f <- [letters, colours, pairs, monadic, listed, small], n <- [-9, 9]]
