module Main (main) where

import Control.Exception
import Data.Array
import Debug.Trace (trace)

paths :: Int -> Int -> Int
paths m n = table ! (m, n)
  where
    table = array ((0, 0), (m, n)) [((i, j), cell i j) | i <- [0 .. m], j <- [0 .. n]] -- by: memo-tables
    cell i j = if i == 0 || j == 0 then 1 else table ! (i - 1, j) + table ! (i, j - 1)

-- Two tables with equal bounds. A cell that is never read fails.
both :: Int -> (Int, Double)
both n = (whole ! n, halves ! n)
  where
    limits = (0, n)
    whole = listArray limits [if i == 1 then undefined else step i | i <- range limits] -- by: memo-tables
    step i = if i == 0 then 0 else 1 + whole ! (i - 2)
    halves = listArray (0, n) (map halve [0 .. n]) -- by: memo-tables
    halve i = if i == 0 then 1 else halves ! (i - 1) / 2

-- Each cell holds the number that marks an empty one, and is still computed once.
marked :: Int -> Int
marked n = table ! n
  where
    table = array (0, n) [(i, trace "cell" (cell i)) | i <- range (0, n)] -- by: memo-tables
    cell i = if i == 0 then -7046029254386353131 else max (table ! (i - 1)) (table ! (i - 1 + 0))

-- Read through a section.
fewestCoins :: [Int] -> Int -> Int
fewestCoins coins n = best ! n
  where
    best = listArray (0, n) (map pay [0 .. n]) -- by: memo-tables
    pay 0 = 0
    pay amount = 1 + minimum (map (best !) [amount - c | c <- coins, c <= amount])

transposed :: Int -> Int
transposed n = table ! (n, 0)
  where
    table = array ((0, 0), (n, n)) [((j, i), cell i j) | i <- [0 .. n], j <- [0 .. n]] -- kept
    cell i j = if j == 0 then 100 * i else 1 + table ! (j - 1, i)

shifted :: Int -> Int
shifted n = table ! n
  where
    table = listArray (0, n) [if i == 1 then 7 else table ! (i - 2) + i | i <- [1 .. n + 1]] -- kept

filtered :: Int -> Int
filtered n = table ! 1
  where
    table = listArray (0, n) [if i == 0 then 1 else table ! 0 + i | i <- [0 .. n], even i] -- kept

rowWise :: Int -> Int
rowWise n = table ! (n, n)
  where
    table = listArray ((0, 0), (n, n)) cells -- kept
    cells = [if j == 0 then row else row + table ! (i, j - 1) | i <- [0 .. n], let row = trace "row" i, j <- [0 .. n]]

whole' :: Int -> Int
whole' n = sum (elems table)
  where
    table = listArray (0, n) [if i == 0 then 1 else 2 * table ! (i - 1) | i <- [0 .. n]] -- kept

main :: IO ()
main = do
  print (paths 20 20, both 10, marked 3, fewestCoins [1, 7, 23] 60)
  print (transposed 3, shifted 4, filtered 4, rowWise 2, whole' 5)
  outside <- try (evaluate (fst (both 3 `seq` both (-1))))
  putStrLn (either (\(ErrorCall _) -> "out of range") show outside)
