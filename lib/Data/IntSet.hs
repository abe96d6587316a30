-- | Sets of Int. They are ordinary ordered sets here.
module Data.IntSet (IntSet, Key, module Data.IntSet) where

import Base.Balanced
import Base.Monad (Semigroup (stimes), stimesIdempotentMonoid)
import Data.Maybe (fromMaybe)
import qualified Data.Set as Set
import Prelude hiding (filter, foldl, foldr, map, null)

infixl 9 \\

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton k = IntSet (Set.singleton k)

null :: IntSet -> Bool
null (IntSet s) = Set.null s

size :: IntSet -> Int
size (IntSet s) = Set.size s

member :: Key -> IntSet -> Bool
member k (IntSet s) = Set.member k s

notMember :: Key -> IntSet -> Bool
notMember k (IntSet s) = Set.notMember k s

insert :: Key -> IntSet -> IntSet
insert k (IntSet s) = IntSet (Set.insert k s)

delete :: Key -> IntSet -> IntSet
delete k (IntSet s) = IntSet (Set.delete k s)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f k (IntSet s) = fmap IntSet (Set.alterF f k s)

lookupLT :: Key -> IntSet -> Maybe Key
lookupLT k (IntSet s) = Set.lookupLT k s

lookupLE :: Key -> IntSet -> Maybe Key
lookupLE k (IntSet s) = Set.lookupLE k s

lookupGT :: Key -> IntSet -> Maybe Key
lookupGT k (IntSet s) = Set.lookupGT k s

lookupGE :: Key -> IntSet -> Maybe Key
lookupGE k (IntSet s) = Set.lookupGE k s

findMin :: IntSet -> Key
findMin (IntSet s) =
  fromMaybe (error "findMin: empty set has no minimal element") (Set.lookupMin s)

findMax :: IntSet -> Key
findMax (IntSet s) =
  fromMaybe (error "findMax: empty set has no maximal element") (Set.lookupMax s)

deleteMin :: IntSet -> IntSet
deleteMin (IntSet s) = IntSet (Set.deleteMin s)

deleteMax :: IntSet -> IntSet
deleteMax (IntSet s) = IntSet (Set.deleteMax s)

minView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet s) = fmap (fmap IntSet) (Set.minView s)

maxView :: IntSet -> Maybe (Key, IntSet)
maxView (IntSet s) = fmap (fmap IntSet) (Set.maxView s)

deleteFindMin :: IntSet -> (Key, IntSet)
deleteFindMin s = fromMaybe (error "deleteFindMin: empty set has no minimal element") (minView s)

deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMax s = fromMaybe (error "deleteFindMax: empty set has no maximal element") (maxView s)

union :: IntSet -> IntSet -> IntSet
union (IntSet s) (IntSet t) = IntSet (Set.union s t)

unions :: Foldable f => f IntSet -> IntSet
unions sets = strictFold union empty sets

difference :: IntSet -> IntSet -> IntSet
difference (IntSet s) (IntSet t) = IntSet (Set.difference s t)

(\\) :: IntSet -> IntSet -> IntSet
(\\) (IntSet s) (IntSet t) = IntSet ((Set.\\) s t)

intersection :: IntSet -> IntSet -> IntSet
intersection (IntSet s) (IntSet t) = IntSet (Set.intersection s t)

disjoint :: IntSet -> IntSet -> Bool
disjoint (IntSet s) (IntSet t) = Set.disjoint s t

isSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet s) (IntSet t) = Set.null s || Set.isSubsetOf s t

isProperSubsetOf :: IntSet -> IntSet -> Bool
isProperSubsetOf (IntSet s) (IntSet t) = Set.isProperSubsetOf s t

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet s) = IntSet (Set.filter f s)

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet s) = twoIntSets (Set.partition f s)

split :: Key -> IntSet -> (IntSet, IntSet)
split !k (IntSet s) = twoIntSets (Set.split k s)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember k (IntSet s) = case Set.splitMember k s of
  (less, found, greater) -> (IntSet less, found, IntSet greater)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet s) = fmap IntSet (Set.splitRoot s)

map :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet s) = IntSet (Set.map f s)

mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
mapMonotonic f (IntSet s) = IntSet (Set.mapMonotonic f s)

fold :: (Key -> b -> b) -> b -> IntSet -> b
fold f x (IntSet s) = Set.fold f x s

foldr :: (Key -> b -> b) -> b -> IntSet -> b
foldr f x (IntSet s) = Set.foldr f x s

foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldr' f x (IntSet s) = Set.foldr' f x s

foldl :: (a -> Key -> a) -> a -> IntSet -> a
foldl f x (IntSet s) = Set.foldl f x s

foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl' f x (IntSet s) = Set.foldl' f x s

toList :: IntSet -> [Key]
toList (IntSet s) = Set.toList s
{-# ANN toList "ghc-fuses-result" #-}

elems :: IntSet -> [Key]
elems (IntSet s) = Set.elems s
{-# ANN elems "ghc-fuses-result" #-}

toAscList :: IntSet -> [Key]
toAscList (IntSet s) = Set.toAscList s

toDescList :: IntSet -> [Key]
toDescList (IntSet s) = Set.toDescList s

fromList :: [Key] -> IntSet
fromList ks = IntSet (Set.fromList ks)

fromAscList :: [Key] -> IntSet
fromAscList ks = IntSet (Set.fromAscList ks)

fromDistinctAscList :: [Key] -> IntSet
fromDistinctAscList ks = IntSet (Set.fromDistinctAscList ks)

instance Eq IntSet where
  IntSet x == IntSet y = x == y

instance Ord IntSet where
  compare (IntSet x) (IntSet y) = compare x y

instance Show IntSet where
  showsPrec precedence (IntSet x) = showsPrec precedence x

instance Read IntSet where
  readsPrec = readFromList fromList

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = empty
  mconcat = unions
