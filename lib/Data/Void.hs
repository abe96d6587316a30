-- | The type with no values.
module Data.Void where

import Prelude

data Void

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Semigroup Void where
  x <> _ = x

absurd :: Void -> a
absurd !_ = errorWithoutStackTrace "absurd"

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd
