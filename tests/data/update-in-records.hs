-- An array in a loop's record or tuple is updated in place too, and so is an unboxed one.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Control.Exception
import Data.Array.Unboxed
import Data.List (foldl')

data Tape = Tape {cells :: !(Array Int Int), cursor :: !Int, trail :: [Int]}

advance :: Tape -> Tape
advance tape = tape {cursor = (cursor tape * 7 + 3) `mod` 100}

run :: [Bool] -> Tape -> Tape
run [] tape = tape -- by: update-in-place
run (writes : rest) tape
  | writes = run rest next {cells = cells tape // [(cursor tape, cells tape ! cursor tape + 1)]}
  | otherwise = run rest next {trail = cells tape ! cursor tape : trail tape}
  where
    next = advance tape

-- The last update is never made.
tally :: Array Int Int -> [Int] -> (Array Int Int, Int)
tally start = \xs -> foldl' (\(!a, !n) x -> (a // [(x, a ! x + n)], n + 1)) (start, 0) xs -- by: update-in-place

mark :: (Array Int Int, Int) -> Int -> (Array Int Int, Int)
mark (a, n) x = (a // [(x, n)], n + 1)

-- Only the caller shows that the array is needed.
stamps :: Array Int Int -> [Int] -> Int
stamps start xs = a ! 3 + n
  where
    (a, n) = foldl mark (start, 0) xs -- by: update-in-place

-- Nothing needs this one, and an update fails.
steps :: Array Int Int -> [Int] -> Int
steps start xs = snd (foldl' mark (start, 0) xs)

-- The update fails, though it is dropped.
dropped :: Int -> Tape -> Int
dropped 0 tape = cursor tape -- kept
dropped n tape = tape {cells = cells tape // [(500, n)]} `seq` dropped (n - 1) tape

-- Each record is kept.
history :: Int -> Tape -> [Tape] -> [Tape]
history 0 !_ past = past -- kept
history n tape past = history (n - 1) tape {cells = cells tape // [(0, n)]} (tape : past)

swaps :: UArray Int Int -> [(Int, Int)] -> UArray Int Int
swaps start pairs = foldl' (\a (i, j) -> a // [(i, a ! j), (j, a ! i)]) start pairs -- by: update-in-place

sums :: Int -> UArray Int Double -> UArray Int Double
sums i a -- by: update-in-place
  | i > snd (bounds a) = a
  | otherwise = sums (i + 1) (a // [(i, a ! i + a ! (i - 1))])

data Marks = Marks !(UArray Int Bool) !Int

distinct :: [Int] -> Int
distinct xs = case foldl' visit (Marks (listArray (0, 19999) (repeat False)) 0) xs of Marks _ n -> n -- by: update-in-place
  where
    visit marks@(Marks seen n) x
      | seen ! x = marks
      | otherwise = Marks (seen // [(x, True)]) (n + 1)

main :: IO ()
main = do
  let zeros = listArray (0, 99) (repeat 0)
      blank = Tape zeros 0 []
      tape = run (take 50 (cycle [True, True, False])) blank
      numbers = listArray (0, 299) [0 ..]
  print (filter ((> 0) . snd) (assocs (cells tape)), cursor tape, trail tape, sum (elems zeros))
  print (take 4 (elems (fst (tally zeros [1, 3, 1, 3]))), snd (tally zeros [1, 2, 500]), snd (tally undefined []))
  print (stamps zeros [3, 4, 3, 5], steps zeros [500, 1, 2])
  try (evaluate (dropped 2 blank)) >>= putStrLn . either (\e -> const "failed" (e :: SomeException)) show
  print (map ((! 0) . cells) (history 3 blank []))
  print (take 4 (elems (swaps numbers [(0, 1), (1, 3)])), take 4 (elems numbers))
  print (sums 1 (listArray (0, 299) [1 ..]) ! 99, distinct [1, 2, 1, 7, 2, 9], distinct [], distinct [4])
