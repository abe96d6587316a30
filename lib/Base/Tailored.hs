-- | Faster forms of general functions, for particular types. The tailor pass puts them in. Each
-- leaves its failures to the function itself.
module Base.Tailored where

import Base.Array
import Base.Primops
import Data.Char (ord)
import Prelude
import Text.Read (readMaybe)

-- | The value of up to 18 digits that make up the whole text, and otherwise -1.
digitsValue :: String -> Int
digitsValue [] = -1
digitsValue text = go 0 text
  where
    go :: Int -> String -> Int
    go !value [] = value
    go !value (c : rest)
      | c >= '0', c <= '9', value < 100000000000000000 = go (10 * value + (ord c - 48)) rest
      | otherwise = -1

readInt :: String -> Int
readInt text = case digitsValue text of
  -1 -> read text
  value -> value

readInteger :: String -> Integer
readInteger text = case digitsValue text of
  -1 -> read text
  value -> toInteger value

readMaybeInt :: String -> Maybe Int
readMaybeInt text = case digitsValue text of
  -1 -> readMaybe text
  value -> Just value

readMaybeInteger :: String -> Maybe Integer
readMaybeInteger text = case digitsValue text of
  -1 -> readMaybe text
  value -> Just (toInteger value)

-- | An index outside the bounds gives a position outside the cells, even if it wraps around.
elementAt :: Array Int e -> Int -> e
elementAt table@(Array first _ count cells) i
  | position@(I# n) <- i - first, position >= 0, position < count =
      case indexArray# cells n of (# x #) -> x
  | otherwise = table ! i

cellAt :: Array (Int, Int) e -> (Int, Int) -> e
cellAt table@(Array (!top, !left) (!bottom, !right) count cells) (!row, !column)
  | row >= top, row <= bottom, column >= left, column <= right
  , position@(I# n) <- (row - top) * (right - left + 1) + (column - left)
  , position >= 0, position < count = case indexArray# cells n of (# x #) -> x
  | otherwise = table ! (row, column)

sortInts :: [Int] -> [Int]
sortInts list = sortDirectly list

sortChars :: String -> String
sortChars list = sortDirectly list

-- | The merges of 'Data.List.sort', without a call for each comparison. It starts from the runs that
-- the list has, so that one that is nearly in order takes linear time.
sortDirectly :: forall a. Ord a => [a] -> [a]
sortDirectly list = mergeRuns (runs list)
  where
    runs :: [a] -> [[a]]
    runs (x : y : rest)
      | x > y = falling y [x] rest
      | otherwise = rising y [x] rest
    runs short = [short]

    falling, rising :: a -> [a] -> [a] -> [[a]]
    falling x run (y : rest) | x > y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | x <= y = rising y (x : run) rest
    rising x run rest = let !sorted = turn run [x] in sorted : runs rest

    turn :: [a] -> [a] -> [a]
    turn [] done = done
    turn (x : xs) done = turn xs (x : done)

    mergeRuns :: [[a]] -> [a]
    mergeRuns [run] = run
    mergeRuns several = mergeRuns (halve several)

    halve :: [[a]] -> [[a]]
    halve (xs : ys : rest) = let !merged = merge xs ys in merged : halve rest
    halve short = short

    merge :: [a] -> [a] -> [a]
    merge [] right = right
    merge left [] = left
    merge left@(x : xs) right@(y : ys)
      | x > y = y : merge left ys
      | otherwise = x : merge xs right

squared, cubed :: Num a => a -> a
squared x = x * x
cubed x = x * x * x

{-# INLINE squared #-}
{-# INLINE cubed #-}
