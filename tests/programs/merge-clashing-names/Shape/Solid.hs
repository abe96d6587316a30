{-# LANGUAGE NoMonomorphismRestriction, RankNTypes, StandaloneDeriving #-}
module Shape.Solid where

import qualified Shape.Flat as Flat

infixl 7 :*

data Shape a = Dot | Box a Flat.Shape | Int :* Int | Int `Pair` Int
  deriving (Read)

deriving instance Show a => Show (Shape a)

class Named a where
  name :: a -> String

instance Named (Shape a) where
  name Dot = "solid"
  name _ = "other"

area :: Shape a -> Int
area (Box _ base) = Flat.area base
area _ = 1

both :: (Int, Double)
both = (three, three) where three = 3

-- The inner `a` is another variable, as long as ScopedTypeVariables is off.
twice :: forall a. a -> (a, Char)
twice x = (same x, same 'c')
  where
    same :: a -> a
    same y = y
