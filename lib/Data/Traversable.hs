-- | Structures that can be traversed.
module Data.Traversable
  (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Base.Foldable
import Control.Applicative
import Prelude

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

newtype Plain a = Plain a

instance Functor Plain where
  fmap f (Plain x) = Plain (f x)

instance Applicative Plain where
  pure = Plain
  Plain f <*> Plain x = Plain (f x)

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = case traverse (Plain . f) t of Plain mapped -> mapped

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = getConst (traverse (ignoring . f) t)
  where
    ignoring :: b -> Const b ()
    ignoring = Const
