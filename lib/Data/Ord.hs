-- | Order, and its reverse.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Base.Bits
import Base.Compare
import Base.Ix
import Base.Read
import Base.ReadPrec
import Base.Show
import Prelude

newtype Down a = Down {getDown :: a}
  deriving
    ( Eq, Semigroup, Monoid, Num, Real, Fractional, Floating, RealFrac, RealFloat, Bits
    , FiniteBits
    )

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Ix a => Ix (Down a) where
  range (Down low, Down high) = map Down (range (low, high))
  index (Down low, Down high) (Down i) = index (low, high) i
  inRange (Down low, Down high) (Down i) = inRange (low, high) i

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showApplied precedence "Down" x

instance Read a => Read (Down a) where
  readPrec = parens (readApplied "Down" Down)

instance Functor Down where
  fmap f (Down x) = Down (f x)

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x

instance Foldable Down where
  foldMap f (Down x) = f x
  foldr f z (Down x) = f x z

instance Traversable Down where
  traverse f (Down x) = fmap Down (f x)
