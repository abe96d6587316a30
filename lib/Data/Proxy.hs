-- | A value that only carries a type.
module Data.Proxy where

import Prelude

data Proxy t = Proxy
  deriving (Read, Show, Bounded)

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Functor Proxy where
  fmap _ _ = Proxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x
