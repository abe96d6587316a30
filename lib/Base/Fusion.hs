-- | The list functions in the forms that the fuse-lists pass puts together. A producer @f@ has
-- @fFold@, which hands its elements to a step function and builds no list; a consumer @f@ has
-- @fFrom@, which takes such a producer. Each is exactly as lazy as the function it stands for.
module Base.Fusion where

import Base.Basics
import Base.Bits
import Base.Compare
import Base.Foldable
import Base.Integer
import Base.Monad
import Base.Num
import Base.Primops

-- | A list, as its own right fold.
type Feed a r = (a -> r -> r) -> r -> r

listFold :: [a] -> Feed a r
listFold list step end = go list
  where
    go [] = end
    go (x : xs) = step x (go xs)

mapFold :: (a -> b) -> Feed a r -> Feed b r
mapFold f feed step end = feed (\x rest -> step (f x) rest) end

filterFold :: (a -> Bool) -> Feed a r -> Feed a r
filterFold keep feed step end = feed (\x rest -> if keep x then step x rest else rest) end

takeWhileFold :: (a -> Bool) -> Feed a r -> Feed a r
takeWhileFold holds feed step end = feed (\x rest -> if holds x then step x rest else end) end

mapMaybeFold :: (a -> Maybe b) -> Feed a r -> Feed b r
mapMaybeFold f feed step end = feed (\x rest -> maybe rest (`step` rest) (f x)) end

takeFold :: Int -> Feed a (Int -> r) -> Feed a r
takeFold n feed step end = if n <= 0 then end else feed next (\ !_ -> end) n
  where
    -- The last element's tail must not hold on to the rest of the input.
    next x continue !left = if left == 1 then step x end else step x (continue (left - 1))

zipFold :: Feed a ([b] -> r) -> [b] -> Feed (a, b) r
zipFold feed others step end = zipWithFold (\x y -> (x, y)) feed others step end

zipWithFold :: (a -> b -> c) -> Feed a ([b] -> r) -> [b] -> Feed c r
zipWithFold f feed others step end = feed next (const end) others
  where
    next _ _ [] = end
    next x continue (y : ys) = step (f x y) (continue ys)

iterateFold :: (a -> a) -> a -> Feed a r
iterateFold f first step _ = go first
  where
    go x = step x (go (f x))

iterate'Fold :: (a -> a) -> a -> Feed a r
iterate'Fold f first step _ = go first
  where
    go x = let !next = f x in step x (go next)

replicateFold :: Int -> a -> Feed a r
replicateFold count x step end = go count
  where
    go n = if n <= 0 then end else step x (go (n - 1))

enumFromToIntFold :: Int -> Int -> Feed Int r
enumFromToIntFold first final step end = if first > final then end else go first
  where
    go !i = step i (if i == final then end else go (i + 1))

-- | The last step is not taken, since it could overflow.
enumFromThenToIntFold :: Int -> Int -> Int -> Feed Int r
enumFromThenToIntFold !first !second !final step end
  | if rising then final < first else final > first = end
  | otherwise = go first
  where
    !rising = second >= first
    !delta = second - first
    -- One comparison ends the loop: flipping all the bits turns a fall into a rise. With a delta of
    -- 0 it always compares 0 with 1.
    !flips | delta == 0 = first | rising = 0 | otherwise = -1
    !stop
      | delta == 0 = 1
      | if rising then final < second else final > second = xor first flips
      | otherwise = xor (final - delta) flips + 1
    go !i = step i (if xor i flips >= stop then end else go (i + delta))

enumFromIntFold :: Int -> Feed Int r
enumFromIntFold first step end = enumFromToIntFold first 9223372036854775807 step end

enumFromToIntegerFold :: Integer -> Integer -> Feed Integer r
enumFromToIntegerFold first final step end = go first
  where
    go i = if i > final then end else step i (go (i + 1))

enumFromIntegerFold :: Integer -> Feed Integer r
enumFromIntegerFold first step _ = go first
  where
    go !i = step i (go (i + 1))

foldrFrom :: (a -> b -> b) -> b -> Feed a b -> b
foldrFrom f z feed = feed f z

foldlFrom, foldl'From :: (b -> a -> b) -> b -> Feed a (b -> b) -> b
foldlFrom f z feed = feed (\x continue acc -> continue (f acc x)) (\acc -> acc) z
foldl'From f z feed = feed (\x continue !acc -> continue (f acc x)) (\acc -> acc) z

sumFrom, productFrom :: Num a => Feed a (a -> a) -> a
sumFrom feed = foldlFrom (+) 0 feed
productFrom feed = foldlFrom (*) 1 feed

lengthFrom :: Feed a (Int -> Int) -> Int
lengthFrom feed = foldl'From (\n _ -> n + 1) 0 feed

nullFrom :: Feed a Bool -> Bool
nullFrom feed = feed (\_ _ -> False) True

andFrom, orFrom :: Feed Bool Bool -> Bool
andFrom feed = feed (&&) True
orFrom feed = feed (||) False

anyFrom, allFrom :: (a -> Bool) -> Feed a Bool -> Bool
anyFrom holds feed = feed (\x rest -> holds x || rest) False
allFrom holds feed = feed (\x rest -> holds x && rest) True

elemFrom, notElemFrom :: Eq a => a -> Feed a Bool -> Bool
elemFrom wanted feed = anyFrom (wanted ==) feed
notElemFrom wanted feed = not (elemFrom wanted feed)

findFrom :: (a -> Bool) -> Feed a (Maybe a) -> Maybe a
findFrom holds feed = feed (\x rest -> if holds x then Just x else rest) Nothing

lookupFrom :: Eq a => a -> Feed (a, b) (Maybe b) -> Maybe b
lookupFrom wanted feed = feed (\(key, value) rest -> if wanted == key then Just value else rest) Nothing

mapM_From :: Monad m => (a -> m b) -> Feed a (m ()) -> m ()
mapM_From f feed = feed (\x rest -> f x >> rest) (return ())

forM_From :: Monad m => Feed a (m ()) -> (a -> m b) -> m ()
forM_From feed f = mapM_From f feed

-- | For a list whose first cell is in sight.
minimumOnto, maximumOnto :: Ord a => a -> [a] -> a
minimumOnto first rest = foldl min first rest
maximumOnto first rest = foldl max first rest

minimumByOnto, maximumByOnto :: (a -> a -> Ordering) -> a -> [a] -> a
minimumByOnto order !first rest = foldl' (\x y -> case order x y of GT -> y; _ -> x) first rest
maximumByOnto order !first rest = foldl' (\x y -> case order x y of GT -> x; _ -> y) first rest

{-# INLINE minimumOnto #-}
{-# INLINE maximumOnto #-}
{-# INLINE minimumByOnto #-}
{-# INLINE maximumByOnto #-}
{-# INLINE listFold #-}
{-# INLINE mapFold #-}
{-# INLINE filterFold #-}
{-# INLINE takeWhileFold #-}
{-# INLINE mapMaybeFold #-}
{-# INLINE enumFromThenToIntFold #-}
{-# INLINE takeFold #-}
{-# INLINE zipFold #-}
{-# INLINE zipWithFold #-}
{-# INLINE iterateFold #-}
{-# INLINE iterate'Fold #-}
{-# INLINE replicateFold #-}
{-# INLINE enumFromToIntFold #-}
{-# INLINE enumFromIntFold #-}
{-# INLINE enumFromToIntegerFold #-}
{-# INLINE enumFromIntegerFold #-}
{-# INLINE foldrFrom #-}
{-# INLINE foldlFrom #-}
{-# INLINE foldl'From #-}
{-# INLINE sumFrom #-}
{-# INLINE productFrom #-}
{-# INLINE lengthFrom #-}
{-# INLINE nullFrom #-}
{-# INLINE andFrom #-}
{-# INLINE orFrom #-}
{-# INLINE anyFrom #-}
{-# INLINE allFrom #-}
{-# INLINE elemFrom #-}
{-# INLINE notElemFrom #-}
{-# INLINE findFrom #-}
{-# INLINE lookupFrom #-}
{-# INLINE mapM_From #-}
{-# INLINE forM_From #-}

-- As in base-4.18 and base-4.20; src/embed/revisions.c puts them in place.

laterSumFrom, laterProductFrom :: Num a => Feed a (a -> a) -> a
laterSumFrom feed = foldl'From (+) 0 feed
laterProductFrom feed = foldl'From (*) 1 feed

laterMinimumOnto, laterMaximumOnto :: Ord a => a -> [a] -> a
laterMinimumOnto first rest = foldl' min first rest
laterMaximumOnto first rest = foldl' max first rest
