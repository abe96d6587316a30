{-# LANGUAGE CPP #-}

-- | Finite sequences. They are balanced trees, so work at the ends takes logarithmic time.
module Data.Sequence (Seq, module Data.Sequence) where

import Base.Balanced
import Base.Monad (Semigroup (stimes))
import Base.Sequence
import Control.Applicative (Alternative ((<|>)), Applicative (liftA2))
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus)
import Data.Array (Array, Ix, elems)
import Data.Foldable (toList)
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import qualified Data.Map.Lazy as Map
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Ord (comparing)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt
  , take, unzip, zip, zip3, zipWith, zipWith3
  )

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor)

#ifndef __HLINT__
foreign import pattern Seq Empty = viewl -> EmptyL, empty
foreign import pattern Seq (:<|) = viewl -> (:<), (<|)
foreign import pattern Seq (:|>) = viewr -> (:>), (|>)
#endif

empty :: Seq a
empty = Seq Tip

singleton :: a -> Seq a
singleton x = Seq (leafNode () x)

(<|) :: a -> Seq a -> Seq a
x <| Seq t = Seq (linkTrees () x Tip t)

(|>) :: Seq a -> a -> Seq a
Seq t |> x = Seq (linkTrees () x t Tip)

(><) :: Seq a -> Seq a -> Seq a
Seq t >< Seq u = Seq (joinTrees t u)

fromList :: [a] -> Seq a
fromList xs = Seq (treeFromOrdered [((), x) | x <- xs])

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = fromList (map f [0 .. count - 1])

fromArray :: Ix i => Array i a -> Seq a
fromArray a = fromList (elems a)

replicate :: Int -> a -> Seq a
replicate count x
  | count < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = Seq (fst (trees count))
  where
    -- Trees of n and of n + 1 elements, which share their subtrees.
    trees 0 = (Tip, leafNode () x)
    trees n = case trees ((n - 1) `quot` 2) of
      (small, large)
        | odd n -> (innerNode () x small small, innerNode () x large small)
        | otherwise -> (innerNode () x large small, innerNode () x large large)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action
  | count < 0 = error "replicateA takes a nonnegative integer argument"
  | otherwise = sequenceA (replicate count action)
replicateM = replicateA

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count !s
  | count <= 0 = empty
  | null s = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = fromList (List.take count (cycle (toList s)))

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f x
  | count < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take count (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr next seed = fromList (List.unfoldr next seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl next seed = reverse (unfoldr (fmap (\(later, x) -> (x, later)) . next) seed)

null :: Seq a -> Bool
null (Seq t) = Map.null t

length :: Seq a -> Int
length (Seq t) = treeSize t

viewl :: Seq a -> ViewL a
viewl (Seq Tip) = EmptyL
viewl (Seq (Bin _ k root left right)) = case removeLeast k root left right of
  Removed _ x rest -> x :< Seq rest

viewr :: Seq a -> ViewR a
viewr (Seq Tip) = EmptyR
viewr (Seq (Bin _ k root left right)) = case removeGreatest k root left right of
  Removed _ x rest -> Seq rest :> x

lookup :: Int -> Seq a -> Maybe a
lookup i s@(Seq t) = if hasIndex i s then case Map.elemAt i t of (_, x) -> Just x else Nothing

(!?) :: Seq a -> Int -> Maybe a
s !? i = lookup i s

index :: Seq a -> Int -> a
index s i =
  fromMaybe (error ("index out of bounds in call to: Data.Sequence.index " ++ show i)) (lookup i s)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i s = changeAt (Just . f) i s
adjust' f i s = changeAt (\x -> Just $! f x) i s

update :: Int -> a -> Seq a -> Seq a
update i x s = changeAt (const (Just x)) i s

deleteAt :: Int -> Seq a -> Seq a
deleteAt i s = changeAt (const Nothing) i s

insertAt :: Int -> a -> Seq a -> Seq a
insertAt i x (Seq t) = Seq (linkTrees () x (Map.take i t) (Map.drop i t))

take, drop :: Int -> Seq a -> Seq a
take count (Seq t) = Seq (Map.take count t)
drop count (Seq t) = Seq (Map.drop count t)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count (Seq t) = case Map.splitAt count t of (front, back) -> (Seq front, Seq back)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf count s
  | count > 0 = fromList [take count (drop start s) | start <- [0, count .. length s - 1]]
  | null s = empty
  | otherwise =
      error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."

tails, inits :: Seq a -> Seq (Seq a)
tails s = fromFunction (length s + 1) (`drop` s)
inits s = fromFunction (length s + 1) (`take` s)

reverse :: Seq a -> Seq a
reverse (Seq t) = Seq (mirror t)
  where
    mirror Tip = Tip
    mirror (Bin count k x left right) = Bin count k x (mirror right) (mirror left)

intersperse :: a -> Seq a -> Seq a
intersperse separator s = fromList (List.intersperse separator (toList s))

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f z s = fromList (List.scanl f z (toList s))

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z s = fromList (List.scanr f z (toList s))

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f s
  | null s = error "scanl1 takes a nonempty sequence as an argument"
  | otherwise = fromList (List.scanl1 f (toList s))
scanr1 f s
  | null s = error "scanr1 takes a nonempty sequence as an argument"
  | otherwise = fromList (List.scanr1 f (toList s))

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL holds s = fst (spanl holds s)
takeWhileR holds s = fst (spanr holds s)
dropWhileL holds s = snd (spanl holds s)
dropWhileR holds s = snd (spanr holds s)
filter keep (Seq t) = Seq (Map.filter keep t)

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl holds s = breakl (not . holds) s
spanr holds s = breakr (not . holds) s
breakl stops s = maybe (s, empty) (`splitAt` s) (findIndexL stops s)
breakr stops s = maybe (s, empty) (\i -> (drop (i + 1) s, take (i + 1) s)) (findIndexR stops s)
partition holds (Seq t) = case Map.partition holds t of (yes, no) -> (Seq yes, Seq no)

sort, unstableSort :: Ord a => Seq a -> Seq a
sort s = sortBy compare s
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order s = fromList (List.sortBy order (foldr (\ !x rest -> x : rest) [] s))
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key s = fmap snd (sortBy (comparing fst) (fmap (\x -> let !k = key x in (k, x)) s))
unstableSortOn = sortOn

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x s = findIndexL (x ==) s
elemIndexR x s = findIndexR (x ==) s

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x s = findIndicesL (x ==) s
elemIndicesR x s = findIndicesR (x ==) s

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL holds s = listToMaybe (findIndicesL holds s)
findIndexR holds s = listToMaybe (findIndicesR holds s)

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL holds s = List.findIndices holds (toList s)
findIndicesR holds s = foldlWithIndex (\rest i x -> if holds x then i : rest else rest) [] s

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq t) = Seq (go 0 t)
  where
    go !_ Tip = Tip
    go !before (Bin count k x left right) =
      let !i = before + treeSize left in Bin count k (f i x) (go before left) (go (i + 1) right)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f s = sequenceA (mapWithIndex f s)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f s = Foldable.fold (mapWithIndex f s)

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z s = foldl (\done x !i -> f (done (i - 1)) i x) (const z) s (length s - 1)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z s = foldr (\x rest !i -> f i x (rest (i + 1))) (const z) s 0

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f !s !t = fromList (List.zipWith f (toList s) (toList t))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f s t u = zipWith id (zipWith f s t) u

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f s t u v = zipWith id (zipWith3 f s t u) v

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip !s = (fmap fst s, fmap snd s)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f s = unzip (fmap f s)

instance Eq a => Eq (Seq a) where
  s == t = length s == length t && toList s == toList t

instance Ord a => Ord (Seq a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (Seq a) where
  showsPrec precedence s = showFromList precedence (toList s)

instance Read a => Read (Seq a) where
  readsPrec = readFromList fromList

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes count !s = cycleTaking (max 0 (fromIntegral count) * length s) s

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap f (Seq t) = Seq (Map.map f t)

instance Applicative Seq where
  pure = singleton
  liftA2 f s t = s >>= \x -> fmap (f x) t
  s *> !t = s >>= const t

instance Monad Seq where
  s >>= f = strictFold (\done x -> done >< f x) empty s
  (>>) = (*>)

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance Foldable Seq where
  foldMap f (Seq t) = foldMap f t
  foldr f z (Seq t) = Map.foldr f z t
  foldl f z (Seq t) = Map.foldl f z t
  length = length
  null = null

instance Traversable Seq where
  traverse f (Seq t) = fmap Seq (traverse f t)
