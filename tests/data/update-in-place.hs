-- An array that a loop threads is copied once, and no reader sees a later update.
module Main (main) where

import Data.Array
import Data.List (foldl')

histogram :: Array Int Int -> [Int] -> Array Int Int
histogram start xs = foldl' (\a x -> a // [(x, a ! x + 1)]) start xs -- by: update-in-place

sieve :: Int -> [Int]
sieve n = go 2 (listArray (2, n) (repeat True))
  where
    go :: Int -> Array Int Bool -> [Int]
    go p marks -- by: update-in-place
      | p * p > n = [i | (i, True) <- assocs marks]
      | marks ! p = go (p + 1) (marks // [(m, False) | m <- [p * p, p * p + p .. n]])
      | otherwise = go (p + 1) marks

mirror :: Int -> Int -> Array Int a -> Array Int a
mirror i j a -- by: update-in-place
  | i >= j = a
  | otherwise = mirror (i + 1) (j - 1) (a // [(i, a ! j)] // [(j, a ! i)])

-- Cell 0 gets a read from outside the bounds, which nothing needs.
shift :: Array (Int, Int) Char -> Int -> Array (Int, Int) Char
shift grid i = grid // [((0, i), grid ! (0, i - 1))]

-- Each version is kept.
history :: Int -> Array Int Int -> [Array Int Int] -> [Array Int Int]
history 0 a past = a `seq` past -- kept
history n a past = history (n - 1) (a // [(0, n)]) (a : past)

-- The index may fail, and is not needed.
lazily :: [Int] -> Array Int Int -> Array Int Int
lazily [] a = a -- kept
lazily (i : rest) a = lazily rest (a // [(0, a ! i)])

-- The last update is never made.
unneeded :: Int -> Array Int Int -> Int
unneeded 0 _ = 0
unneeded n a = a ! 0 `seq` unneeded (n - 1) (a // [(if n == 1 then 99 else 0, n)])

main :: IO ()
main = do
  let zeros = listArray (0, 19) (repeat 0)
  print (elems (histogram zeros [1, 3, 1]), elems (histogram zeros [2]), elems zeros)
  print (sieve 50)
  print (elems (mirror 0 19 (listArray (0, 19) ['a' ..])), elems (mirror 0 4 (listArray (0, 4) "hello")))
  print (tail (elems (foldl shift (listArray ((0, 0), (1, 9)) ['a' ..]) [3, 2, 1, 0]))) -- by: update-in-place
  print (map (! 0) (history 3 zeros []), lazily [undefined] zeros ! 1, unneeded 3 zeros)
