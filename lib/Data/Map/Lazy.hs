{-# LANGUAGE CPP #-}

-- | Ordered maps, strict in their keys and lazy in their values.
module Data.Map.Lazy (Map, module Data.Map.Lazy) where

import Base.Balanced
import Base.Monad (Semigroup (stimes), stimesIdempotentMonoid)
import Control.Applicative (liftA3)
import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe, isJust)
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

infixl 9 !, !?, \\ --

#define STORED storedLazily
#define KEPT linkOrJoin
#include "Values.inc"

empty :: Map k a
empty = Tip

null :: Map k a -> Bool
null Tip = True
null Bin {} = False

size :: Map k a -> Int
size m = treeSize m

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Tip = Nothing
lookup !wanted (Bin _ k x left right) = case compare wanted k of
  LT -> lookup wanted left
  GT -> lookup wanted right
  EQ -> Just x

(!?) :: Ord k => Map k a -> k -> Maybe a
(!?) m k = lookup k m

(!) :: Ord k => Map k a -> k -> a
(!) m k = fromMaybe (error "Map.!: given key is not an element in the map") (lookup k m)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault absent k m = fromMaybe absent (lookup k m)

member :: Ord k => k -> Map k a -> Bool
member k m = isJust (lookup k m)

notMember :: Ord k => k -> Map k a -> Bool
notMember k m = not (member k m)

lookupLT :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT !bound m = lastWhere (< bound) m

lookupLE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLE !bound m = lastWhere (<= bound) m

lookupGT :: Ord k => k -> Map k v -> Maybe (k, v)
lookupGT !bound m = firstWhere (> bound) m

lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupGE !bound m = firstWhere (>= bound) m

lookupMin :: Map k a -> Maybe (k, a)
lookupMin m = firstWhere (const True) m

lookupMax :: Map k a -> Maybe (k, a)
lookupMax m = lastWhere (const True) m

findMin :: Map k a -> (k, a)
findMin m = fromMaybe (error "Map.findMin: empty map has no minimal element") (lookupMin m)

findMax :: Map k a -> (k, a)
findMax m = fromMaybe (error "Map.findMax: empty map has no maximal element") (lookupMax m)

delete :: Ord k => k -> Map k a -> Map k a
delete k m = updateWithKey (\_ _ -> Nothing) k m

deleteMin :: Map k a -> Map k a
deleteMin m = updateMin (const Nothing) m

deleteMax :: Map k a -> Map k a
deleteMax m = updateMax (const Nothing) m

minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey Tip = Nothing
minViewWithKey (Bin _ key value left right) =
  Just (case removeLeast key value left right of Removed k x rest -> ((k, x), rest))

maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
maxViewWithKey Tip = Nothing
maxViewWithKey (Bin _ key value left right) =
  Just (case removeGreatest key value left right of Removed k x rest -> ((k, x), rest))

minView :: Map k a -> Maybe (a, Map k a)
minView m = fmap (\((_, x), rest) -> (x, rest)) (minViewWithKey m)

maxView :: Map k a -> Maybe (a, Map k a)
maxView m = fmap (\((_, x), rest) -> (x, rest)) (maxViewWithKey m)

deleteFindMin :: Map k a -> ((k, a), Map k a)
deleteFindMin m = fromMaybe (missing, Tip) (minViewWithKey m)
  where
    missing = error "Map.deleteFindMin: can not return the minimal element of an empty map"

deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMax m = fromMaybe (missing, Tip) (maxViewWithKey m)
  where
    missing = error "Map.deleteFindMax: can not return the maximal element of an empty map"

union :: Ord k => Map k a -> Map k a -> Map k a
union m Tip = m
union Tip n = n
union (Bin _ k x left right) n = case partAround k n of
  Parted a _ b -> linkTrees k x (union left a) (union right b)

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions ms = strictFold union Tip ms

difference :: Ord k => Map k a -> Map k b -> Map k a
difference Tip _ = Tip
difference m Tip = m
difference m (Bin _ k _ left right) = case partAround k m of
  Parted a _ b -> joinTrees (difference a left) (difference b right)

(\\) :: Ord k => Map k a -> Map k b -> Map k a
(\\) m n = difference m n

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection Tip _ = Tip
intersection _ Tip = Tip
intersection (Bin _ k x left right) n = case partAround k n of
  Parted a found b -> linkOrJoin k (x <$ found) (intersection left a) (intersection right b)

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint m n = null (intersection m n)

restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys m (Set wanted) = intersection m wanted

withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys m (Set unwanted) = difference m unwanted

compose :: Ord b => Map b c -> Map a b -> Map a c
compose second !first = if null second then Tip else mapMaybe (second !?) first

isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf m n = isSubmapOfBy (==) m n

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy matches m n =
  size m <= size n && all (\(k, x) -> maybe False (matches x) (lookup k n)) (toList m)

isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isProperSubmapOf m n = isProperSubmapOfBy (==) m n

isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isProperSubmapOfBy matches m n = size m < size n && isSubmapOfBy matches m n

mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f m = fromList [(f k, x) | (k, x) <- toList m]

mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin count k x left right) =
  Bin count (f k) x (mapKeysMonotonic f left) (mapKeysMonotonic f right)

foldr :: (a -> b -> b) -> b -> Map k a -> b
foldr f z m = foldrWithKey (\_ x rest -> f x rest) z m

foldl :: (a -> b -> a) -> a -> Map k b -> a
foldl f z m = foldlWithKey (\done _ x -> f done x) z m

foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr' f z m = foldrWithKey' (\_ x rest -> f x rest) z m

foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl' f z m = foldlWithKey' (\done _ x -> f done x) z m

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f = go
  where
    go z Tip = z
    go z (Bin _ k x left right) = go (f k x (go z right)) left

foldlWithKey :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey f = go
  where
    go z Tip = z
    go z (Bin _ k x left right) = go (f (go z left) k x) right

-- As in containers-0.6.4, the result for one subtree is passed on unevaluated.
foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' f = go
  where
    go !z Tip = z
    go !z (Bin _ k x left right) = go (f k x (go z right)) left

foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey' f = go
  where
    go !z Tip = z
    go !z (Bin _ k x left right) = go (f (go z left) k x) right

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = go
  where
    go Tip = mempty
    go (Bin 1 k x _ _) = f k x
    go (Bin _ k x left right) = go left <> (f k x <> go right)

elems :: Map k a -> [a]
elems m = foldr (:) [] m
{-# ANN elems "ghc-fuses-result" #-}

keys :: Map k a -> [k]
keys m = foldrWithKey (\k _ rest -> k : rest) [] m
{-# ANN keys "ghc-fuses-result" #-}

keysSet :: Map k a -> Set k
keysSet m = Set (map (const ()) m)

toList :: Map k a -> [(k, a)]
toList m = foldrWithKey (\k x rest -> (k, x) : rest) [] m
{-# ANN toList "ghc-fuses-result" #-}

assocs :: Map k a -> [(k, a)]
assocs m = toList m
{-# ANN assocs "ghc-fuses-result" #-}

toAscList :: Map k a -> [(k, a)]
toAscList m = toList m

toDescList :: Map k a -> [(k, a)]
toDescList m = foldlWithKey (\rest k x -> (k, x) : rest) [] m

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep m = filterWithKey (\_ x -> keep x) m

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep m = mapMaybeWithKey (\k x -> if keep k x then Just x else Nothing) m

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition holds m = partitionWithKey (\_ x -> holds x) m

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey holds m = mapEitherWithKey (\k x -> if holds k x then Left x else Right x) m

takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone holds m = fst (spanAntitone holds m)

dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone holds m = snd (spanAntitone holds m)

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone holds m = splitAt (count m) m
  where
    count Tip = 0
    count (Bin _ k _ left right) = if holds k then size left + 1 + count right else count left

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split !k m = case partAround k m of Parted less _ greater -> (less, greater)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup !k m = case partAround k m of Parted less found greater -> (less, found, greater)

splitRoot :: Map k b -> [Map k b]
splitRoot Tip = []
splitRoot (Bin _ k x left right) = [left, leafNode k x, right]

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !wanted m = go 0 m
  where
    go !_ Tip = Nothing
    go !before (Bin _ k _ left right) = case compare wanted k of
      LT -> go before left
      GT -> go (before + size left + 1) right
      EQ -> Just $! before + size left

findIndex :: Ord k => k -> Map k a -> Int
findIndex k m = fromMaybe (error "Map.findIndex: element is not in the map") (lookupIndex k m)

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Tip = error "Map.elemAt: index out of range"
elemAt !i (Bin _ k x left right) = case compare i (size left) of
  LT -> elemAt i left
  GT -> elemAt (i - size left - 1) right
  EQ -> (k, x)

deleteAt :: Int -> Map k a -> Map k a
deleteAt i m
  | i < 0 || i >= size m = error "Map.deleteAt: index out of range"
  | otherwise = updateAt (\_ _ -> Nothing) i m

take :: Int -> Map k a -> Map k a
take count m | count >= size m = m
take count (Bin _ k x left right)
  | count > size left = linkTrees k x left (take (count - size left - 1) right)
  | otherwise = take count left
take _ Tip = Tip

drop :: Int -> Map k a -> Map k a
drop count m | count >= size m = Tip
drop count m@(Bin _ k x left right)
  | count <= 0 = m
  | count > size left = drop (count - size left - 1) right
  | otherwise = linkTrees k x (drop count left) right
drop _ Tip = Tip

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count m = let { !front = take count m; !back = drop count m } in (front, back)

valid :: Ord k => Map k a -> Bool
valid m = and (zipWith (<) (keys m) (tail (keys m)))

instance (Eq k, Eq a) => Eq (Map k a) where
  m == n = size m == size n && toList m == toList n

instance (Ord k, Ord a) => Ord (Map k a) where
  compare m n = compare (toList m) (toList n)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence m = showFromList precedence (toList m)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = readFromList fromList

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Tip
  mconcat = unions

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldMap f m = foldMapWithKey (\_ x -> f x) m
  foldr = foldr
  foldl = foldl
  foldr' = foldr'
  foldl' = foldl'
  length = size
  null = null
  toList = elems
  elem !x m = elem x (elems m)
  maximum m = extremeOf "maximum (for Data.Map): empty map" max (elems m)
  minimum m = extremeOf "minimum (for Data.Map): empty map" min (elems m)

instance Traversable (Map k) where
  traverse f m = traverseWithKey (\_ x -> f x) m

{-# ANN insertWith "strict-twin" #-}
{-# ANN adjust "strict-twin" #-}
{-# ANN unionWith "strict-twin" #-}
{-# ANN fromListWith "strict-twin" #-}
{-# ANN fromList "strict-twin" #-}
{-# ANN map "strict-twin" #-}
