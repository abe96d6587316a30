-- | The list functions of the Prelude, and the folds behind the list instance of Foldable.
module Base.List where

import Base.Basics
import Base.Compare
import Base.Num
import Base.Primops

infixl 9 !!
infixr 5 ++

emptyListError :: String -> a
emptyListError function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

-- | What a generator of a list comprehension stands for.
comprehend :: [a] -> (a -> [b]) -> [b]
comprehend [] _ = []
comprehend (x : xs) f = f x ++ comprehend xs f

head, last :: [a] -> a
head (x : _) = x
head [] = errorWithoutStackTrace "Prelude.head: empty list"
last [] = errorWithoutStackTrace "Prelude.last: empty list"
last (first : rest) = go first rest
  where
    go x [] = x
    go _ (y : ys) = go y ys

tail, init :: [a] -> [a]
tail (_ : xs) = xs
tail [] = errorWithoutStackTrace "Prelude.tail: empty list"
init [] = errorWithoutStackTrace "Prelude.init: empty list"
init (first : rest) = go first rest
  where
    go _ [] = []
    go x (y : ys) = x : go y ys

(!!) :: [a] -> Int -> a
list !! position
  | position < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = go list position
  where
    go :: [b] -> Int -> b
    go [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)
{-# ANN (!!) "searches" #-}
{-# ANN (!!) "needs-list" #-}

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList f z list = go list
  where
    go [] = z
    go (x : xs) = f x (go xs)

foldlList, foldlList' :: (b -> a -> b) -> b -> [a] -> b
foldlList f start list = go start list
  where
    go z [] = z
    go z (x : xs) = go (f z x) xs
foldlList' f start list = go start list
  where
    go !z [] = z
    go !z (x : xs) = go (f z x) xs

foldr1List, foldl1List, foldl1' :: (a -> a -> a) -> [a] -> a
foldr1List _ [] = emptyListError "foldr1"
foldr1List f (first : rest) = go first rest
  where
    go x [] = x
    go x (y : ys) = f x (go y ys)
foldl1List _ [] = emptyListError "foldl1"
foldl1List f (x : xs) = foldlList f x xs
foldl1' _ [] = emptyListError "foldl1'"
foldl1' f (x : xs) = foldlList' f x xs

nullList :: [a] -> Bool
nullList [] = True
nullList (_ : _) = False

lengthList :: [a] -> Int
lengthList list = go list 0
  where
    go :: [b] -> Int -> Int
    go [] !n = n
    go (_ : xs) !n = go xs (n + 1)

elemList :: Eq a => a -> [a] -> Bool
elemList _ [] = False
elemList x (y : ys) = x == y || elemList x ys

anyList :: (a -> Bool) -> [a] -> Bool
anyList _ [] = False
anyList holds (x : xs) = holds x || anyList holds xs

-- These four accumulate lazily, as base-4.15's do.
sumList, productList :: Num a => [a] -> a
sumList xs = foldlList (+) 0 xs
productList xs = foldlList (*) 1 xs

maximumList, minimumList :: Ord a => [a] -> a
maximumList [] = emptyListError "maximum"
maximumList (x : xs) = foldlList max x xs
minimumList [] = emptyListError "minimum"
minimumList (x : xs) = foldlList min x xs

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []
{-# ANN reverse "needs-list" #-}

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest
{-# ANN lookup "searches" #-}
{-# ANN lookup "needs-list" #-}

{-# ANN scanl "strict-twin" #-}
scanl, scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  [] -> []
  x : xs -> scanl f (f z x) xs
scanl' f !z list = z : case list of
  [] -> []
  x : xs -> scanl' f (f z x) xs
{-# ANN scanl "ghc-fuses-result" #-}
{-# ANN scanl' "ghc-fuses-result" #-}

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = let later = scanr f z xs in f x (head later) : later

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (head later) : later

{-# ANN iterate "strict-twin" #-}
iterate, iterate' :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)
iterate' f x = let !next = f x in x : iterate' f next

repeat :: a -> [a]
repeat x = let xs = x : xs in xs
{-# ANN repeat "ghc-fuses-result" #-}

replicate :: Int -> a -> [a]
replicate n x
  | n <= 0 = []
  | otherwise = let !left = n - 1 in x : replicate left x

cycle :: [a] -> [a]
cycle [] = errorWithoutStackTrace "Prelude.cycle: empty list"
cycle xs = let ring = xs ++ ring in ring
{-# ANN cycle "ghc-fuses-result" #-}

take, drop :: Int -> [a] -> [a]
take n list
  | n <= 0 = []
  | otherwise = case list of
      [] -> []
      x : xs -> if n == 1 then [x] else let !left = n - 1 in x : take left xs
drop n list
  | n <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (n - 1) xs
{-# ANN drop "needs-list" #-}

splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs in (x : front, back)
{-# ANN splitAt "needs-list" #-}

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile holds (x : xs) = if holds x then x : takeWhile holds xs else []
dropWhile _ [] = []
dropWhile holds list@(x : xs) = if holds x then dropWhile holds xs else list
{-# ANN dropWhile "needs-list" #-}

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span holds list@(x : xs)
  | holds x = let (front, back) = span holds xs in (x : front, back)
  | otherwise = ([], list)
break _ [] = ([], [])
break stops list@(x : xs)
  | stops x = ([], list)
  | otherwise = let (front, back) = break stops xs in (x : front, back)
{-# ANN span "needs-list" #-}
{-# ANN break "needs-list" #-}

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []
{-# ANN zip3 "ghc-fuses-result" #-}

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []
{-# ANN zipWith3 "ghc-fuses-result" #-}

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)
