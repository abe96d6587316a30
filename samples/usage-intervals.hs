-- The ten benchmarks of Sestoft's thesis (5.4 and B.5). An argument from 1 to 10 runs one of them.
import System.Environment (getArgs)
import Prelude hiding (drop, filter, foldl, repeat, take)

fact :: Integer -> Integer
fact n = if 0 == n then 1 else n * fact (n - 1)

ones :: [Integer]
ones = 1 : ones

repeat :: a -> [a]
repeat x = xs where xs = x : xs

from :: Integer -> [Integer]
from n = n : from (n + 1)

nth :: Int -> [a] -> a
nth _ [] = error "too short"
nth n (x : r) = if n == 0 then x else nth (n - 1) r

drop, take :: Int -> [a] -> [a]
drop _ [] = []
drop n xs@(_ : r) = if 0 == n then xs else drop (n - 1) r
take _ [] = []
take n (x : r) = if 0 == n then [] else x : take (n - 1) r

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : r) = if p x then x : filter p r else filter p r

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl _ z [] = z
foldl g z (x : r) = foldl g (g z x) r

scan :: (b -> a -> b) -> b -> [a] -> [b]
scan g a l = a : case l of
  [] -> []
  x : r -> scan g (g a x) r

mapZip :: (a -> b -> c) -> [a] -> [b] -> [c]
mapZip g xs ys = g (head xs) (head ys) : mapZip g (tail xs) (tail ys)

fibs :: [Integer]
fibs = 1 : 1 : mapZip (+) (tail fibs) fibs

sieve :: [Integer] -> [Integer]
sieve [] = []
sieve (a : r) = a : sieve (filter (\x -> x `rem` a /= 0) r)

-- A list's sum stands in for printing it.
benchmark :: Int -> Integer
benchmark number = case number of
  1 -> total (take 100 (sieve (from 2)))
  2 -> head (drop 100 (sieve (from 2)))
  3 -> nth 1000 ones
  4 -> nth 1000 (scan (*) 1 (from 1))
  5 -> foldl (*) 1 (take 1000 (from 1))
  6 -> (\x -> x + x) (fact 100)
  7 -> (\x -> x + 1) (fact 100)
  8 -> fact 1000
  9 -> total (take 100 fibs)
  10 -> total (take 7 (repeat (fact 100)))
  _ -> 0
  where
    total [] = 0
    total (x : r) = x + total r

main :: IO ()
main = do
  arguments <- getArgs
  let numbers = if null arguments then [1 .. 10] else map read arguments
  mapM_ (\number -> print (benchmark number `mod` 1000003)) numbers
