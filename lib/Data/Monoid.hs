-- | Monoids, and wrappers that choose one.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , First (..), Last (..), Alt (..), Ap (..)
  ) where

import Base.Foldable
import Base.Monad
import Base.Read
import Base.ReadPrec
import Prelude

newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id
  mconcat endos = Endo (\x -> foldr appEndo x endos)

newtype All = All {getAll :: Bool}
  deriving (Eq, Ord, Read, Show, Bounded)

instance Semigroup All where
  All x <> All y = All (x && y)
  stimes = stimesIdempotentMonoid

instance Monoid All where
  mempty = All True

newtype Any = Any {getAny :: Bool}
  deriving (Eq, Ord, Read, Show, Bounded)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)
  stimes = stimesIdempotentMonoid

instance Monoid Any where
  mempty = Any False

newtype Dual a = Dual {getDual :: a}
  deriving (Eq, Ord, Read, Show, Bounded)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)
  stimes count (Dual x) = Dual (stimes count x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

instance Functor Dual where
  fmap f (Dual x) = Dual (f x)

instance Applicative Dual where
  pure = Dual
  Dual f <*> Dual x = Dual (f x)

instance Monad Dual where
  Dual x >>= f = f x

instance Foldable Dual where
  foldMap f (Dual x) = f x
  foldr f z (Dual x) = f x z

instance Traversable Dual where
  traverse f (Dual x) = fmap Dual (f x)

newtype Sum a = Sum {getSum :: a}
  deriving (Eq, Ord, Read, Show, Bounded, Num)

instance Num a => Semigroup (Sum a) where
  Sum x <> Sum y = Sum (x + y)
  stimes count (Sum x) = Sum (fromIntegral count * x)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Functor Sum where
  fmap f (Sum x) = Sum (f x)

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= f = f x

instance Foldable Sum where
  foldMap f (Sum x) = f x
  foldr f z (Sum x) = f x z

instance Traversable Sum where
  traverse f (Sum x) = fmap Sum (f x)

newtype Product a = Product {getProduct :: a}
  deriving (Eq, Ord, Read, Show, Bounded, Num)

instance Num a => Semigroup (Product a) where
  Product x <> Product y = Product (x * y)
  stimes count (Product x) = Product (x ^ count)

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Functor Product where
  fmap f (Product x) = Product (f x)

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= f = f x

instance Foldable Product where
  foldMap f (Product x) = f x
  foldr f z (Product x) = f x z

instance Traversable Product where
  traverse f (Product x) = fmap Product (f x)

newtype First a = First {getFirst :: Maybe a}
  deriving (Eq, Ord, Read, Show, Functor, Applicative, Monad)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing

instance Foldable First where
  foldMap f (First m) = foldMap f m

instance Traversable First where
  traverse f (First m) = fmap First (traverse f m)

newtype Last a = Last {getLast :: Maybe a}
  deriving (Eq, Ord, Read, Show, Functor, Applicative, Monad)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

instance Foldable Last where
  foldMap f (Last m) = foldMap f m

instance Traversable Last where
  traverse f (Last m) = fmap Last (traverse f m)

newtype Alt f a = Alt {getAlt :: f a}
  deriving (Functor, Applicative, Monad, Alternative, MonadPlus)

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

deriving instance Eq (f a) => Eq (Alt f a)
deriving instance Ord (f a) => Ord (Alt f a)
deriving instance Enum (f a) => Enum (Alt f a)
deriving instance Num (f a) => Num (Alt f a)

instance Show (f a) => Show (Alt f a) where
  showsPrec precedence (Alt x) = showWrapper precedence "Alt" x

instance Read (f a) => Read (Alt f a) where
  readPrec = readWrapper "Alt" Alt

instance Foldable f => Foldable (Alt f) where
  foldMap f (Alt m) = foldMap f m

instance Traversable f => Traversable (Alt f) where
  traverse f (Alt m) = fmap Alt (traverse f m)

newtype Ap f a = Ap {getAp :: f a}
  deriving (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFail)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap x <> Ap y = Ap (liftA2 (<>) x y)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)

deriving instance Eq (f a) => Eq (Ap f a)
deriving instance Ord (f a) => Ord (Ap f a)
deriving instance Enum (f a) => Enum (Ap f a)

instance Show (f a) => Show (Ap f a) where
  showsPrec precedence (Ap x) = showWrapper precedence "Ap" x

instance Read (f a) => Read (Ap f a) where
  readPrec = readWrapper "Ap" Ap

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = pure . fromInteger

instance Foldable f => Foldable (Ap f) where
  foldMap f (Ap m) = foldMap f m

instance Traversable f => Traversable (Ap f) where
  traverse f (Ap m) = fmap Ap (traverse f m)

-- Alt and Ap need contexts that deriving does not infer.

showWrapper :: Show a => Int -> String -> a -> ShowS
showWrapper precedence name x = showParen (precedence > 10)
  (showString (name ++ " {get" ++ name ++ " = ") . shows x . showChar '}')

readWrapper :: Read a => String -> (a -> b) -> ReadPrec b
readWrapper name wrap = parens (prec 11 (opening *> fmap wrap (reset readPrec) <* expectPunc "}"))
  where
    opening = expectIdent name >> expectPunc "{" >> expectIdent ("get" ++ name) >> expectPunc "="
