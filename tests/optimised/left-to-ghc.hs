-- GHC -O does well on each of these, and an optimiser could get in its way. The argument picks one.
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Array.Unboxed (UArray)
import qualified Data.Array.Unboxed as U
import Data.IORef
import Data.List
import Data.STRef
import System.Environment

around :: Int -> [Int]
around k = [k - 1, k + 1, k + 100, k - 100]

odds :: Int -> [Int]
odds k = filter odd [1 .. k]

generators :: Int -> Int
generators n = sum (concatMap around [1 .. n * n]) + sum (concatMap odds [1 .. n])

squares :: [Int] -> [Int]
squares = map (\x -> x * x)

anyOf :: (Int -> Bool) -> [Int] -> Bool
anyOf p = foldr ((||) . p) False

pointFree :: Int -> Int
pointFree n = sum (map (sum . squares . odds) [1 .. n]) + fromEnum (anyOf (< 0) (map (* 3) [1 .. n * n]))

-- Too large to copy, and with a loop inside, but used once.
grid :: Int -> [Int]
grid n = [weight i j | i <- [0 .. n], j <- [0 .. n], (i + j) `rem` 7 /= 3]
  where
    weight i j = if i < j then bits (j - i) * i else i * j - bits i
    bits :: Int -> Int
    bits k = if k == 0 then 0 else 1 + bits (k `quot` 2)

usedOnce :: Int -> Int
usedOnce n = sum (grid n)

localStages :: Int -> Int
localStages n = total (multiples 3) + total (multiples 5)
  where
    multiples k = map (* k) [1 .. n * n]
    total :: [Int] -> Int
    total xs = foldl' (+) 0 (filter (> 3) xs)

newtype Terms = Terms [Int]

doubles :: Int -> Terms
doubles n = Terms (map (* 2) [1 .. n])

addUp :: Terms -> Int
addUp (Terms xs) = foldl' (+) 0 xs

throughNewtype :: Int -> Int
throughNewtype n = sum [addUp (doubles k) | k <- [1 .. n]]

tally :: [(Int, Int)] -> Int
tally pairs = runST $ do
  count <- newSTRef 0
  forM_ pairs $ \(a, b) -> when (a == b) (modifySTRef' count (+ 1))
  readSTRef count

inDoBlock :: Int -> Int
inDoBlock n = tally [(i `rem` 1000, i * i `rem` 1001) | i <- [1 .. n * n]]

-- Its local functions are overloaded, since they have no signatures.
widths :: Int -> Int
widths m = width m + width (m + 1)
  where
    width k = go k 0
      where
        go 0 s = s
        go n s = go (n `quot` 2) (s + 1)

overloadedLocals :: Int -> Int
overloadedLocals n = sum [widths k | k <- [1 .. 20 * n]]

-- The inner range is built once.
integerRanges :: IO Int
integerRanges = do
  count <- newIORef 0
  forM_ [1 .. 300 :: Integer] $ \i -> forM_ [1 .. 300] $ \j ->
    when (i == j) (modifyIORef' count (+ 1))
  readIORef count

accumulates :: Int -> Int
accumulates n = sum (snd (mapAccumL (\a x -> (a + x, a * x)) 0 [1 .. 100 * n]))

data Plan = Plan {size :: Int, steps :: [Int]}

planSize :: Plan -> Int
planSize plan = if size plan < 0 then length (steps plan) else size plan
{-# NOINLINE planSize #-}

rangeInField :: Int -> Int
rangeInField n = sum [planSize (Plan (k + 1) [1 .. k]) | k <- [1 .. 100 * n]]

paths :: Int -> Int -> Int
paths n m = table ! (n, m)
  where
    table = listArray ((0, 0), (n, m)) [cell i j | (i, j) <- range ((0, 0), (n, m))]
    cell :: Int -> Int -> Int
    cell i j = if i == 0 || j == 0 then 1 else table ! (i - 1, j) + table ! (i, j - 1)

smallTables :: Int -> Int
smallTables n = sum [paths (4 + k `rem` 5) (5 + k `rem` 3) | k <- [1 .. n]]

-- Each cell reads all those before it.
busyTable :: Int -> Int
busyTable n = table ! n
  where
    table = listArray (0, n) (map cell [0 .. n])
    cell :: Int -> Int
    cell k = 1 + sum [table ! i * table ! (k - 1 - i) | i <- [0 .. k - 1]] `rem` 1009

stretch :: Int -> [Int]
stretch k = [k .. 400 * k]

-- The inner range is never built, so it must not be shared.
namedRange :: Int -> Int
namedRange n = length [(a, b) | a <- [1 .. 2 :: Int], b <- stretch n] + sum (stretch (n + 1))

framed :: Int -> UArray Int Int
framed n = U.array (0, n) ([(0, 1)] ++ [(i, i * i) | i <- [1 .. n]])

afterOneItem :: Int -> Int
afterOneItem n = sum [framed k U.! 1 | k <- [1 .. n]]

inputs :: [Int]
inputs = map (* 2) [1 .. 200000]

constantList :: Int -> Int
constantList n = sum (filter (> n) inputs)

main :: IO ()
main = do
  [name, text] <- getArgs
  let n = read text
  print =<< case name of
    "generators" -> pure (generators n)
    "point-free" -> pure (pointFree n)
    "used-once" -> pure (usedOnce n)
    "local-stages" -> pure (localStages n)
    "through-newtype" -> pure (throughNewtype n)
    "in-do-block" -> pure (inDoBlock n)
    "overloaded-locals" -> pure (overloadedLocals n)
    "integer-ranges" -> integerRanges
    "accumulates" -> pure (accumulates n)
    "range-in-field" -> pure (rangeInField n)
    "small-tables" -> pure (smallTables n)
    "busy-table" -> pure (busyTable n)
    "named-range" -> pure (namedRange n)
    "after-one-item" -> pure (afterOneItem n)
    "constant-list" -> pure (constantList n)
    _ -> fail name
