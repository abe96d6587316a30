-- | Ordered sets.
module Data.Set (Set, module Data.Set) where

import Base.Balanced
import Base.Monad (Semigroup (stimes), stimesIdempotentMonoid)
import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Map
import Data.Maybe (fromMaybe, isJust)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

infixl 9 \\

empty :: Set a
empty = Set Tip

singleton :: a -> Set a
singleton x = Set (leafNode x ())

null :: Set a -> Bool
null (Set m) = Map.null m

size :: Set a -> Int
size (Set m) = Map.size m

member :: Ord a => a -> Set a -> Bool
member x (Set m) = Map.member x m

notMember :: Ord a => a -> Set a -> Bool
notMember x s = not (member x s)

insert :: Ord a => a -> Set a -> Set a
insert x (Set m) = Set (Map.insert x () m)

delete :: Ord a => a -> Set a -> Set a
delete x (Set m) = Set (Map.delete x m)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s = fmap (\wanted -> if wanted == present then s else toggled) (f present)
  where
    present = member x s
    toggled = if present then delete x s else insert x s

lookupLT :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set m) = fmap fst (Map.lookupLT x m)

lookupLE :: Ord a => a -> Set a -> Maybe a
lookupLE x (Set m) = fmap fst (Map.lookupLE x m)

lookupGT :: Ord a => a -> Set a -> Maybe a
lookupGT x (Set m) = fmap fst (Map.lookupGT x m)

lookupGE :: Ord a => a -> Set a -> Maybe a
lookupGE x (Set m) = fmap fst (Map.lookupGE x m)

lookupMin :: Set a -> Maybe a
lookupMin (Set m) = fmap fst (Map.lookupMin m)

lookupMax :: Set a -> Maybe a
lookupMax (Set m) = fmap fst (Map.lookupMax m)

findMin :: Set a -> a
findMin s = fromMaybe (error "Set.findMin: empty set has no minimal element") (lookupMin s)

findMax :: Set a -> a
findMax s = fromMaybe (error "Set.findMax: empty set has no maximal element") (lookupMax s)

deleteMin :: Set a -> Set a
deleteMin (Set m) = Set (Map.deleteMin m)

deleteMax :: Set a -> Set a
deleteMax (Set m) = Set (Map.deleteMax m)

minView :: Set a -> Maybe (a, Set a)
minView (Set m) = fmap (\((x, _), rest) -> (x, Set rest)) (Map.minViewWithKey m)

maxView :: Set a -> Maybe (a, Set a)
maxView (Set m) = fmap (\((x, _), rest) -> (x, Set rest)) (Map.maxViewWithKey m)

deleteFindMin :: Set a -> (a, Set a)
deleteFindMin s = fromMaybe (missing, empty) (minView s)
  where
    missing = error "Set.deleteFindMin: can not return the minimal element of an empty set"

deleteFindMax :: Set a -> (a, Set a)
deleteFindMax s = fromMaybe (missing, empty) (maxView s)
  where
    missing = error "Set.deleteFindMax: can not return the maximal element of an empty set"

union :: Ord a => Set a -> Set a -> Set a
union (Set m) (Set n) = Set (Map.union m n)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = strictFold union empty sets

difference :: Ord a => Set a -> Set a -> Set a
difference (Set m) (Set n) = Set (Map.difference m n)

(\\) :: Ord a => Set a -> Set a -> Set a
(\\) s t = difference s t

intersection :: Ord a => Set a -> Set a -> Set a
intersection (Set m) (Set n) = Set (Map.intersection m n)

disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (Set m) (Set n) = Map.disjoint m n

isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set m) (Set n) = Map.isSubmapOfBy (\_ _ -> True) m n

isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf s t = size s < size t && isSubsetOf s t

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct !s !t = fromDistinctAscList [(x, y) | x <- toList s, y <- toList t]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion s t = fromDistinctAscList (fmap Left (toList s) ++ fmap Right (toList t))

powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (empty : foldr inhabited [] s)
  where
    inhabited x later = singleton x : [Set (linkTrees x () Tip m) | Set m <- later] ++ later

filter :: (a -> Bool) -> Set a -> Set a
filter keep (Set m) = Set (Map.filterWithKey (\x _ -> keep x) m)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition holds (Set m) = twoSets (Map.partitionWithKey (\x _ -> holds x) m)

takeWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone holds (Set m) = Set (Map.takeWhileAntitone holds m)

dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
dropWhileAntitone holds (Set m) = Set (Map.dropWhileAntitone holds m)

spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone holds (Set m) = twoSets (Map.spanAntitone holds m)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set m) = case partAround x m of Parted less _ greater -> (Set less, Set greater)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set m) = case partAround x m of
  Parted less found greater -> (Set less, isJust found, Set greater)

splitRoot :: Set a -> [Set a]
splitRoot (Set m) = fmap Set (Map.splitRoot m)

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set m) = Map.lookupIndex x m

findIndex :: Ord a => a -> Set a -> Int
findIndex x s = fromMaybe (error "Set.findIndex: element is not in the set") (lookupIndex x s)

elemAt :: Int -> Set a -> a
elemAt i (Set m)
  | i < 0 || i >= Map.size m = error "Set.elemAt: index out of range"
  | otherwise = fst (Map.elemAt i m)

deleteAt :: Int -> Set a -> Set a
deleteAt i (Set m)
  | i < 0 || i >= Map.size m = error "Set.deleteAt: index out of range"
  | otherwise = Set (Map.deleteAt i m)

take :: Int -> Set a -> Set a
take count (Set m) = Set (Map.take count m)

drop :: Int -> Set a -> Set a
drop count (Set m) = Set (Map.drop count m)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count (Set m) = twoSets (Map.splitAt count m)

map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set m) = Set (Map.mapKeys f m)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set m) = Set (Map.mapKeysMonotonic f m)

fold :: (a -> b -> b) -> b -> Set a -> b
fold f z s = foldr f z s

foldr :: (a -> b -> b) -> b -> Set a -> b
foldr f z (Set m) = Map.foldrWithKey (\x _ rest -> f x rest) z m

foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr' f z (Set m) = Map.foldrWithKey' (\x _ rest -> f x rest) z m

foldl :: (a -> b -> a) -> a -> Set b -> a
foldl f z (Set m) = Map.foldlWithKey (\done x _ -> f done x) z m

foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl' f z (Set m) = Map.foldlWithKey' (\done x _ -> f done x) z m

toList :: Set a -> [a]
toList (Set m) = Map.keys m
{-# ANN toList "ghc-fuses-result" #-}

elems :: Set a -> [a]
elems s = toList s
{-# ANN elems "ghc-fuses-result" #-}

toAscList :: Set a -> [a]
toAscList s = toList s

toDescList :: Set a -> [a]
toDescList s = foldl (flip (:)) [] s

fromList :: Ord a => [a] -> Set a
fromList xs = strictFold (flip insert) empty xs

fromAscList :: Eq a => [a] -> Set a
fromAscList xs = fromDistinctAscList (firstOfEachRun xs)

fromDescList :: Eq a => [a] -> Set a
fromDescList xs = fromDistinctDescList (firstOfEachRun xs)

fromDistinctAscList :: [a] -> Set a
fromDistinctAscList xs = Set (treeFromOrdered [(x, ()) | x <- xs])

fromDistinctDescList :: [a] -> Set a
fromDistinctDescList xs = fromDistinctAscList (reverse xs)

valid :: Ord a => Set a -> Bool
valid (Set m) = Map.valid m

instance Eq a => Eq (Set a) where
  s == t = size s == size t && toList s == toList t

instance Ord a => Ord (Set a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (Set a) where
  showsPrec precedence s = showFromList precedence (toList s)

instance (Ord a, Read a) => Read (Set a) where
  readsPrec = readFromList fromList

instance Ord a => Semigroup (Set a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = empty
  mconcat = unions

instance Foldable Set where
  foldMap f (Set m) = Map.foldMapWithKey (\x _ -> f x) m
  foldr = foldr
  foldl = foldl
  foldr' = foldr'
  foldl' = foldl'
  length = size
  null = null
  toList = toList
  elem !x s = elem x (toList s)
  maximum = findMax
  minimum = findMin
