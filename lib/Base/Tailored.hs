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
sortInts list = sortByCode (\n -> n) list

sortChars :: String -> String
sortChars list = sortByCode ord list

-- | For elements that are the same if their codes are. It halves the range of the codes, so it makes
-- at most 64 rounds. Like 'Data.List.sort', it forces every element if there are two, and orders
-- only as much as is asked for.
sortByCode :: forall a. (a -> Int) -> [a] -> [a]
sortByCode code list = case list of
  _ : _ : _ -> ordered list []
  _ -> list
  where
    ordered :: [a] -> [a] -> [a]
    ordered part rest = measure maxBound minBound part
      where
        measure !low !high (x : xs) = measure (min low (code x)) (max high (code x)) xs
        measure low high []
          | low < high = halve (low `div` 2 + high `div` 2) [] [] part rest
          | otherwise = part ++ rest

    halve :: Int -> [a] -> [a] -> [a] -> [a] -> [a]
    halve !_ small large [] rest = ordered small (ordered large rest)
    halve middle small large (x : xs) rest
      | code x <= middle = halve middle (x : small) large xs rest
      | otherwise = halve middle small (x : large) xs rest

squared, cubed :: Num a => a -> a
squared x = x * x
cubed x = x * x * x

{-# INLINE sortByCode #-}
{-# INLINE squared #-}
{-# INLINE cubed #-}
