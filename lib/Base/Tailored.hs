-- | Faster forms of general functions, for particular types. The tailor pass puts them in. Each
-- leaves its failures to the function itself.
module Base.Tailored where

import Base.Array
import Data.Char (chr, ord)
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

sortInts :: [Int] -> [Int]
sortInts list = sortByCode id id list

sortChars :: String -> String
sortChars list = sortByCode ord chr list

-- | Counts the elements of a long list whose codes lie close together, and merges any other. Both
-- evaluate every element before they give the first.
sortByCode :: forall a. (a -> Int) -> (Int -> a) -> [a] -> [a]
sortByCode code element list
  | _ : _ <- drop 255 list, Just limits <- dense 0 maxBound minBound list =
      [ x
      | (n, count) <- assocs (accumArray (+) 0 limits [(code x, 1) | x <- list])
      , x <- replicate count (element n) ]
  | otherwise = sortDirectly (\x y -> code x > code y) list
  where
    -- Gives up as soon as the codes lie far apart: a list that is in order, or of which only the
    -- least are wanted, is merged in one pass, and a second would show.
    dense :: Int -> Int -> Int -> [a] -> Maybe (Int, Int)
    dense !count !low !high (x : xs)
      | high' - low' < 0 || high' - low' > 16384 = Nothing
      | otherwise = dense (count + 1) low' high' xs
      where
        low' = min low (code x)
        high' = max high (code x)
    dense count low high []
      | high - low < count `quot` 4 = Just (low, high)
      | otherwise = Nothing

-- | The merges of 'Data.List.sort', without a call for each comparison. It starts from the runs that
-- the list has, so that one that is nearly in order takes linear time.
sortDirectly :: forall a. (a -> a -> Bool) -> [a] -> [a]
sortDirectly after list = case list of
  _ : _ : _ : _ -> mergeRuns (runs list)
  [x, y] | x `after` y -> [y, x]
  _ -> list
  where
    runs :: [a] -> [[a]]
    runs (x : y : rest)
      | x `after` y = falling y [x] rest
      | otherwise = rising y [x] rest
    runs short = [short]

    falling, rising :: a -> [a] -> [a] -> [[a]]
    falling x run (y : rest) | x `after` y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | not (x `after` y) = rising y (x : run) rest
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
      | x `after` y = y : merge left ys
      | otherwise = x : merge xs right

-- GHC compiled the library's list functions once, so they compare through a dictionary. It
-- specialises these copies, which make the same comparisons in the same order.

sortHere :: Ord a => [a] -> [a]
sortHere list = sortDirectly (\x y -> compare x y == GT) list

elemHere, notElemHere :: Eq a => a -> [a] -> Bool
elemHere _ [] = False
elemHere x (y : ys) = x == y || elemHere x ys
notElemHere x ys = not (elemHere x ys)

lookupHere :: Eq a => a -> [(a, b)] -> Maybe b
lookupHere _ [] = Nothing
lookupHere wanted ((key, value) : rest)
  | wanted == key = Just value
  | otherwise = lookupHere wanted rest

nubHere :: forall a. Eq a => [a] -> [a]
nubHere list = go [] list
  where
    go :: [a] -> [a] -> [a]
    go _ [] = []
    go seen (x : xs) = if isAmong x seen then go seen xs else x : go (x : seen) xs

    isAmong :: a -> [a] -> Bool
    isAmong _ [] = False
    isAmong x (y : ys) = y == x || isAmong x ys

groupHere :: forall a. Eq a => [a] -> [[a]]
groupHere [] = []
groupHere (x : xs) = let (alike, rest) = run xs in (x : alike) : groupHere rest
  where
    run :: [a] -> ([a], [a])
    run (y : ys) | x == y = let (front, back) = run ys in (y : front, back)
    run ys = ([], ys)

-- These are inlined, and then call a function that GHC knows.

sortByHere :: (a -> a -> Ordering) -> [a] -> [a]
sortByHere order list = sortDirectly (\x y -> order x y == GT) list

insertByHere :: forall a. (a -> a -> Ordering) -> a -> [a] -> [a]
insertByHere order x list = go list
  where
    go :: [a] -> [a]
    go (y : ys) | GT <- order x y = y : go ys
    go ys = x : ys

dropWhileHere :: forall a. (a -> Bool) -> [a] -> [a]
dropWhileHere holds = go
  where
    go :: [a] -> [a]
    go (x : xs) | holds x = go xs
    go xs = xs

spanHere, breakHere :: forall a. (a -> Bool) -> [a] -> ([a], [a])
spanHere holds = go
  where
    go :: [a] -> ([a], [a])
    go (x : xs) | holds x = let (front, back) = go xs in (x : front, back)
    go xs = ([], xs)
breakHere stops = spanHere (\x -> not (stops x))

-- | For a power of two. GHC makes a shift of 'div' and a mask of 'mod', but calls 'divMod'.
divModHere :: Int -> Int -> (Int, Int)
divModHere x d = let !q = x `div` d; !r = x `mod` d in (q, r)

-- | One step of 'minimumBy' and of 'maximumBy'.
lesserBy, greaterBy :: (a -> a -> Ordering) -> a -> a -> a
lesserBy order !x y = case order x y of GT -> y; _ -> x
greaterBy order !x y = case order x y of GT -> x; _ -> y

-- | Fills the places in an unboxed result that belong to another constructor.
vacancy :: a
vacancy = errorWithoutStackTrace "a vacant field was read"

squared, cubed :: Num a => a -> a
squared x = x * x
cubed x = x * x * x

{-# INLINE sortByCode #-}
{-# INLINE sortDirectly #-}
{-# INLINE sortByHere #-}
{-# INLINE insertByHere #-}
{-# INLINE dropWhileHere #-}
{-# INLINE spanHere #-}
{-# INLINE breakHere #-}
{-# INLINE divModHere #-}
{-# INLINE lesserBy #-}
{-# INLINE greaterBy #-}
{-# INLINE squared #-}
{-# INLINE cubed #-}
