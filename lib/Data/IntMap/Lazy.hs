{-# LANGUAGE CPP #-}

-- | Maps from Int, lazy in their values. They are ordinary ordered maps here.
module Data.IntMap.Lazy (IntMap, Key, module Data.IntMap.Lazy) where

import Base.Balanced
import Base.Monad (Semigroup (stimes), stimesIdempotentMonoid)
import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Map
import Data.Maybe (fromMaybe)
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

infixl 9 !, !?, \\ --

#define STORED storedLazily
#include "Values.inc"

empty :: IntMap a
empty = IntMap Map.empty

null :: IntMap a -> Bool
null (IntMap m) = Map.null m

size :: IntMap a -> Int
size (IntMap m) = Map.size m

lookup :: Key -> IntMap a -> Maybe a
lookup k (IntMap m) = Map.lookup k m

(!?) :: IntMap a -> Key -> Maybe a
(!?) (IntMap m) k = (Map.!?) m k

(!) :: IntMap a -> Key -> a
(!) m k = fromMaybe missing (lookup k m)
  where
    missing = error ("IntMap.!: key " ++ show k ++ " is not an element of the map")

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault x k (IntMap m) = Map.findWithDefault x k m

member :: Key -> IntMap a -> Bool
member k (IntMap m) = Map.member k m

notMember :: Key -> IntMap a -> Bool
notMember k (IntMap m) = Map.notMember k m

lookupLT :: Key -> IntMap v -> Maybe (Key, v)
lookupLT k (IntMap m) = Map.lookupLT k m

lookupLE :: Key -> IntMap v -> Maybe (Key, v)
lookupLE k (IntMap m) = Map.lookupLE k m

lookupGT :: Key -> IntMap v -> Maybe (Key, v)
lookupGT k (IntMap m) = Map.lookupGT k m

lookupGE :: Key -> IntMap v -> Maybe (Key, v)
lookupGE k (IntMap m) = Map.lookupGE k m

lookupMin :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap m) = Map.lookupMin m

lookupMax :: IntMap a -> Maybe (Key, a)
lookupMax (IntMap m) = Map.lookupMax m

findMin :: IntMap a -> (Key, a)
findMin m = fromMaybe (error "findMin: empty map has no minimal element") (lookupMin m)

findMax :: IntMap a -> (Key, a)
findMax m = fromMaybe (error "findMax: empty map has no maximal element") (lookupMax m)

delete :: Key -> IntMap a -> IntMap a
delete k (IntMap m) = IntMap (Map.delete k m)

deleteMin :: IntMap a -> IntMap a
deleteMin (IntMap m) = IntMap (Map.deleteMin m)

deleteMax :: IntMap a -> IntMap a
deleteMax (IntMap m) = IntMap (Map.deleteMax m)

minViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.minViewWithKey m)

maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
maxViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.maxViewWithKey m)

minView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap m) = fmap (fmap IntMap) (Map.minView m)

maxView :: IntMap a -> Maybe (a, IntMap a)
maxView (IntMap m) = fmap (fmap IntMap) (Map.maxView m)

deleteFindMin :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin m =
  fromMaybe (error "deleteFindMin: empty map has no minimal element") (minViewWithKey m)

deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMax m =
  fromMaybe (error "deleteFindMax: empty map has no maximal element") (maxViewWithKey m)

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap m) (IntMap n) = IntMap (Map.union m n)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions ms = strictFold union empty ms

difference :: IntMap a -> IntMap b -> IntMap a
difference (IntMap m) (IntMap n) = IntMap (Map.difference m n)

(\\) :: IntMap a -> IntMap b -> IntMap a
(\\) (IntMap m) (IntMap n) = IntMap ((Map.\\) m n)

intersection :: IntMap a -> IntMap b -> IntMap a
intersection (IntMap m) (IntMap n) = IntMap (Map.intersection m n)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap m) (IntMap n) = Map.disjoint m n

restrictKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap m) (IntSet s) = IntMap (Map.restrictKeys m s)

withoutKeys :: IntMap a -> IntSet -> IntMap a
withoutKeys (IntMap m) (IntSet s) = IntMap (Map.withoutKeys m s)

compose :: IntMap c -> IntMap Int -> IntMap c
compose (IntMap m) (IntMap n) = IntMap (Map.compose m n)

isSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf m n = isSubmapOfBy (==) m n

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap m) (IntMap n) = Map.null m || Map.isSubmapOfBy f m n

isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isProperSubmapOf m n = isProperSubmapOfBy (==) m n

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy f m n = isSubmapOfBy f m n && size m < size n

mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap m) = IntMap (Map.mapKeys f m)

mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f (IntMap m) = IntMap (Map.mapKeysMonotonic f m)

foldr :: (a -> b -> b) -> b -> IntMap a -> b
foldr f x (IntMap m) = Map.foldr f x m

foldl :: (a -> b -> a) -> a -> IntMap b -> a
foldl f x (IntMap m) = Map.foldl f x m

foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr' f = foldrWithKey' (const f)

foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl' f = foldlWithKey' (\done _ -> f done)

foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f x (IntMap m) = Map.foldrWithKey f x m

foldlWithKey :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f x (IntMap m) = Map.foldlWithKey f x m

foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey' f x (IntMap m) = Map.foldlWithKey (\next k y !done -> next (f k y done)) id m x

foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey' f x (IntMap m) = Map.foldrWithKey (\k y next !done -> next (f done k y)) id m x

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap m) = Map.foldMapWithKey f m

elems :: IntMap a -> [a]
elems (IntMap m) = Map.elems m
{-# ANN elems "ghc-fuses-result" #-}

keys :: IntMap a -> [Key]
keys (IntMap m) = Map.keys m
{-# ANN keys "ghc-fuses-result" #-}

keysSet :: IntMap a -> IntSet
keysSet (IntMap m) = IntSet (Map.keysSet m)

toList :: IntMap a -> [(Key, a)]
toList (IntMap m) = Map.toList m
{-# ANN toList "ghc-fuses-result" #-}

assocs :: IntMap a -> [(Key, a)]
assocs (IntMap m) = Map.assocs m
{-# ANN assocs "ghc-fuses-result" #-}

toAscList :: IntMap a -> [(Key, a)]
toAscList (IntMap m) = Map.toAscList m

toDescList :: IntMap a -> [(Key, a)]
toDescList (IntMap m) = Map.toDescList m

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap m) = IntMap (Map.filter f m)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap m) = IntMap (Map.filterWithKey f m)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap m) = twoIntMaps (Map.partition f m)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap m) = twoIntMaps (Map.partitionWithKey f m)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split k (IntMap m) = if Map.null m then (empty, empty) else twoIntMaps (Map.split k m)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup k (IntMap m) = case partAround k m of
  Parted less found greater -> (IntMap less, found, IntMap greater)

splitRoot :: IntMap b -> [IntMap b]
splitRoot (IntMap m) = fmap IntMap (Map.splitRoot m)

instance Eq a => Eq (IntMap a) where
  IntMap x == IntMap y = x == y

instance Ord a => Ord (IntMap a) where
  compare (IntMap x) (IntMap y) = compare x y

instance Show a => Show (IntMap a) where
  showsPrec precedence (IntMap x) = showsPrec precedence x

instance Read a => Read (IntMap a) where
  readsPrec = readFromList fromList

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = empty
  mconcat = unions

instance Functor IntMap where
  fmap = map

instance Foldable IntMap where
  foldMap f (IntMap m) = foldMap f m
  foldr = foldr
  foldl = foldl
  foldr' = foldr'
  foldl' = foldl'
  length = size
  null = null
  toList = elems
  elem x (IntMap m) = elem x m
  maximum m = extremeOf "maximum (for Data.IntMap): empty map" max (elems m)
  minimum m = extremeOf "minimum (for Data.IntMap): empty map" min (elems m)

instance Traversable IntMap where
  traverse f (IntMap m) = fmap IntMap (traverse f m)

{-# ANN insertWith "strict-twin" #-}
{-# ANN adjust "strict-twin" #-}
{-# ANN unionWith "strict-twin" #-}
{-# ANN fromListWith "strict-twin" #-}
{-# ANN fromList "strict-twin" #-}
{-# ANN map "strict-twin" #-}
