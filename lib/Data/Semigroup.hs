{-# LANGUAGE DeriveTraversable #-}

-- | Semigroups, and wrappers that choose one.
module Data.Semigroup
  ( module Data.Semigroup, Semigroup (..), stimesMonoid, stimesIdempotentMonoid, Dual (..)
  , Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Base.Monad
import Data.Monoid hiding (First (..), Last (..))
import Prelude

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Read, Show, Bounded, Functor, Foldable, Traversable, Num)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Read, Show, Bounded, Functor, Foldable, Traversable, Num)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Read, Show, Bounded, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  x <> _ = x
  stimes = stimesIdempotent

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Read, Show, Bounded, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> y = y
  stimes = stimesIdempotent

-- | Compared by its first part alone.
data Arg a b = Arg a b
  deriving (Read, Show, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)
type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  min p@(Arg x _) q@(Arg y _) = if x <= y then p else q
  max p@(Arg x _) q@(Arg y _) = if x >= y then p else q

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x
  | count <= 0 = errorWithoutStackTrace "stimesIdempotent: positive multiplier expected"
  | otherwise = x

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault count x
  | count < 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
  | otherwise = stimesMonoid count x

cycle1 :: Semigroup m => m -> m
cycle1 x = let ring = x <> ring in ring

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)
