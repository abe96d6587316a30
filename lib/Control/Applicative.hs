-- | Applicative functors.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), WrappedMonad (..), ZipList (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Base.Bits
import Base.Foldable
import Base.Ix
import Base.Monad
import Base.Read
import Base.ReadPrec
import Base.Show
import Prelude

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
m <**> n = liftA2 (\x f -> f x) m n

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f m = pure f <*> m

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f a b c = liftA2 f a b <*> c

optional :: Alternative f => f a -> f (Maybe a)
optional m = fmap Just m <|> pure Nothing

newtype Const a b = Const {getConst :: a}
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Num, Real, Integral, Fractional, Floating
    , RealFrac, RealFloat, Bits, FiniteBits
    )

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showApplied precedence "Const" x

instance Read a => Read (Const a b) where
  readPrec = parens (readApplied "Const" Const)

instance Functor (Const m) where
  fmap _ (Const x) = Const x

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)

instance Foldable (Const m) where
  foldMap _ _ = mempty

instance Traversable (Const m) where
  traverse _ (Const x) = pure (Const x)

newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap f (WrapMonad m) = WrapMonad (liftM f m)

instance Monad m => Applicative (WrappedMonad m) where
  pure x = WrapMonad (pure x)
  WrapMonad m <*> WrapMonad n = WrapMonad (ap m n)

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad m >>= next = WrapMonad (m >>= unwrapMonad . next)

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad m <|> WrapMonad n = WrapMonad (mplus m n)

newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Read, Show)

instance Functor ZipList where
  fmap f (ZipList xs) = ZipList (map f xs)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

instance Foldable ZipList where
  foldr f z (ZipList xs) = foldr f z xs
  foldl' f z (ZipList xs) = foldl' f z xs
  foldr1 f (ZipList xs) = foldr1 f xs
  foldl1 f (ZipList xs) = foldl1 f xs
  maximum (ZipList xs) = maximum xs
  minimum (ZipList xs) = minimum xs
  sum (ZipList xs) = sum xs
  product (ZipList xs) = product xs

instance Traversable ZipList where
  traverse f (ZipList xs) = fmap ZipList (traverse f xs)
