{-# LANGUAGE StandaloneDeriving #-}

-- | Lists with at least one element.
module Data.List.NonEmpty (NonEmpty (..), module Data.List.NonEmpty) where

import Base.Monad
import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )

infixl 9 !!
infixr 5 <|

deriving instance Show a => Show (NonEmpty a)
deriving instance Read a => Read (NonEmpty a)

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  (<*>) = ap

instance Monad NonEmpty where
  ~(x :| xs) >>= f = let y :| ys = f x in y :| (ys ++ (xs >>= toList . f))

instance Foldable NonEmpty where
  foldr f z list = List.foldr f z (toList list)
  foldl f z (x :| xs) = List.foldl f (f z x) xs
  toList = toList

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| list = x :| toList list
cons = (<|)

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

head, last :: NonEmpty a -> a
head (x :| _) = x
last list = List.last (toList list)

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init list = List.init (toList list)

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

(!!) :: NonEmpty a -> Int -> a
list !! i
  | i < 0 = errorWithoutStackTrace "NonEmpty.!! negative argument"
  | otherwise = toList list List.!! i

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = List.foldr (/=) x xs

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(x :| xs) = f x :| List.map f xs

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse list = fromList (List.reverse (toList list))
cycle list = fromList (List.cycle (toList list))

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator list = fromList (List.intersperse separator (toList list))

repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

unfold, unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold next seed = case next seed of
  (x, Nothing) -> x :| []
  (x, Just later) -> x <| unfold next later
unfoldr next seed = case next seed of (x, later) -> x :| maybe [] (toList . unfoldr next) later

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 action = liftA2 (:|) action (many action)

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits xs = fromList (List.inits (Foldable.toList xs))
tails xs = fromList (List.tails (Foldable.toList xs))

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x xs = fromList (List.insert x (Foldable.toList xs))

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f z xs = fromList (List.scanl f z (Foldable.toList xs))

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f z xs = fromList (List.scanr f z (Foldable.toList xs))

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f list = fromList (List.scanl1 f (toList list))
scanr1 f list = fromList (List.scanr1 f (toList list))

take, drop :: Int -> NonEmpty a -> [a]
take count list = List.take count (toList list)
drop count list = List.drop count (toList list)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count list = List.splitAt count (toList list)

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile holds list = List.takeWhile holds (toList list)
dropWhile holds list = List.dropWhile holds (toList list)
filter holds list = List.filter holds (toList list)

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span holds list = List.span holds (toList list)
break stops list = List.break stops (toList list)
partition holds list = List.partition holds (toList list)

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group xs = groupBy (==) xs

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same xs = List.map fromList (List.groupBy same (Foldable.toList xs))

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key xs = groupBy ((==) `on` key) xs

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key xs = groupWith key (List.sortBy (compare `on` key) xs)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 list = groupBy1 (==) list

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same !list = fromList (groupBy same list)

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key list = groupBy1 ((==) `on` key) list

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key list = groupWith1 key (sortWith key list)

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf [] _ = True
isPrefixOf prefix !list = List.isPrefixOf prefix (toList list)

nub :: Eq a => NonEmpty a -> NonEmpty a
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = x :| List.nubBy same (List.filter (not . same x) xs)

sort :: Ord a => NonEmpty a -> NonEmpty a
sort list = sortBy compare list

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order list = fromList (List.sortBy order (toList list))

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key list = sortBy (compare `on` key) list

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose rows = map fromList (fromList (List.transpose (toList (map toList rows))))

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
