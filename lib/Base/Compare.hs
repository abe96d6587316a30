-- | Equality and order.
module Base.Compare where

import Base.Basics
import Base.Integer
import Base.Primops

infix 4 ==, /=, <, <=, >, >=

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)
{-# ANN (==) "needs-list" #-}

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y
{-# ANN compare "needs-list" #-}

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

-- | Lexicographic choice: the second counts only if the first is a tie.
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare EQ later = later
thenCompare decided _ = decided

instance Eq Int where
  I# x == I# y = isTrue# (x ==# y)
  I# x /= I# y = isTrue# (x /=# y)

instance Ord Int where
  compare (I# x) (I# y)
    | isTrue# (x <# y) = LT
    | isTrue# (x ==# y) = EQ
    | otherwise = GT
  I# x < I# y = isTrue# (x <# y)
  I# x <= I# y = isTrue# (x <=# y)
  I# x > I# y = isTrue# (x ># y)
  I# x >= I# y = isTrue# (x >=# y)

instance Eq Word where
  W# x == W# y = isTrue# (eqWord# x y)
  W# x /= W# y = isTrue# (neWord# x y)

instance Ord Word where
  compare (W# x) (W# y)
    | isTrue# (ltWord# x y) = LT
    | isTrue# (eqWord# x y) = EQ
    | otherwise = GT
  W# x < W# y = isTrue# (ltWord# x y)
  W# x <= W# y = isTrue# (leWord# x y)
  W# x > W# y = isTrue# (gtWord# x y)
  W# x >= W# y = isTrue# (geWord# x y)

instance Eq Char where
  C# x == C# y = isTrue# (eqChar# x y)
  C# x /= C# y = isTrue# (neChar# x y)

instance Ord Char where
  compare (C# x) (C# y)
    | isTrue# (ltChar# x y) = LT
    | isTrue# (eqChar# x y) = EQ
    | otherwise = GT
  C# x < C# y = isTrue# (ltChar# x y)
  C# x <= C# y = isTrue# (leChar# x y)
  C# x > C# y = isTrue# (gtChar# x y)
  C# x >= C# y = isTrue# (geChar# x y)

instance Eq Double where
  D# x == D# y = isTrue# (x ==## y)
  D# x /= D# y = isTrue# (x /=## y)

instance Ord Double where
  compare (D# x) (D# y)
    | isTrue# (x <## y) = LT
    | isTrue# (x ==## y) = EQ
    | otherwise = GT
  D# x < D# y = isTrue# (x <## y)
  D# x <= D# y = isTrue# (x <=## y)
  D# x > D# y = isTrue# (x >## y)
  D# x >= D# y = isTrue# (x >=## y)

instance Eq Float where
  F# x == F# y = isTrue# (eqFloat# x y)
  F# x /= F# y = isTrue# (neFloat# x y)

instance Ord Float where
  compare (F# x) (F# y)
    | isTrue# (ltFloat# x y) = LT
    | isTrue# (eqFloat# x y) = EQ
    | otherwise = GT
  F# x < F# y = isTrue# (ltFloat# x y)
  F# x <= F# y = isTrue# (leFloat# x y)
  F# x > F# y = isTrue# (gtFloat# x y)
  F# x >= F# y = isTrue# (geFloat# x y)

instance Eq Integer where
  x == y = isTrue# (integerCompare# x y ==# 0#)
  x /= y = isTrue# (integerCompare# x y /=# 0#)

instance Ord Integer where
  compare x y = compare (I# (integerCompare# x y)) (I# 0#)
  x < y = isTrue# (integerCompare# x y <# 0#)
  x <= y = isTrue# (integerCompare# x y <=# 0#)
  x > y = isTrue# (integerCompare# x y ># 0#)
  x >= y = isTrue# (integerCompare# x y >=# 0#)

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq Bool where
  True == y = y
  False == y = not y

instance Ord Bool where
  compare False y = if y then LT else EQ
  compare True y = if y then EQ else GT

instance Eq Ordering where
  LT == LT = True
  EQ == EQ = True
  GT == GT = True
  _ == _ = False

instance Ord Ordering where
  compare x y = compare (constructorTag x) (constructorTag y)

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    decided -> decided

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Just x == Just y = x == y
  _ == _ = False

-- As in a derived instance, the other three operators come from (<).
instance Ord a => Ord (Maybe a) where
  compare Nothing Nothing = EQ
  compare Nothing (Just _) = LT
  compare (Just _) Nothing = GT
  compare (Just x) (Just y) = compare x y
  Nothing < Nothing = False
  Nothing < Just _ = True
  Just _ < Nothing = False
  Just x < Just y = x < y
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

instance (Eq a, Eq b) => Eq (Either a b) where
  Left x == Left y = x == y
  Right x == Right y = x == y
  _ == _ = False

instance (Ord a, Ord b) => Ord (Either a b) where
  compare (Left x) (Left y) = compare x y
  compare (Left _) (Right _) = LT
  compare (Right _) (Left _) = GT
  compare (Right x) (Right y) = compare x y
  Left x < Left y = x < y
  Left _ < Right _ = True
  Right _ < Left _ = False
  Right x < Right y = x < y
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

eqString :: String -> String -> Bool
eqString [] [] = True
eqString (x : xs) (y : ys) = x == y && eqString xs ys
eqString _ _ = False

-- The defaults of base-4.20; src/embed/revisions.c puts them in place.
laterLess, laterGreater, laterAtLeast :: Ord a => a -> a -> Bool
laterLess x y = not (y <= x)
laterGreater x y = not (x <= y)
laterAtLeast x y = y <= x
