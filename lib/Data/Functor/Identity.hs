-- | The functor that does nothing.
module Data.Functor.Identity where

import Base.Read
import Base.ReadPrec
import Base.Show
import Control.Monad.Fix
import Prelude

newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded, Enum, Semigroup, Monoid, Num, Real, Integral, Fractional)

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showApplied precedence "Identity" x

instance Read a => Read (Identity a) where
  readPrec = parens (readApplied "Identity" Identity)

instance Functor Identity where
  fmap f (Identity x) = Identity (f x)

instance Applicative Identity where
  pure x = Identity x
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= f = f x

instance MonadFix Identity where
  mfix f = Identity (fix (runIdentity . f))

instance Foldable Identity where
  foldMap f (Identity x) = f x
  foldr f z (Identity x) = f x z
  sum = runIdentity
  product = runIdentity

instance Traversable Identity where
  traverse f (Identity x) = fmap Identity (f x)
