-- | Equality, order and bounds of tuples. One of more than three parts is treated as its first part
-- and a tuple of the rest.
module Base.Tuples where

import Base.Basics
import Base.Compare
import Base.Enum

instance (Eq a, Eq b) => Eq (a, b) where
  (a, b) == (x, y) = a == x && b == y

instance (Ord a, Ord b) => Ord (a, b) where
  compare (a, b) (x, y) = case compare a x of
    EQ -> compare b y
    decided -> decided
  (a, b) < (x, y) = case compare a x of
    LT -> True
    EQ -> b < y
    GT -> False
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

split3 :: (a, b, c) -> (a, (b, c))
split3 (a, b, c) = (a, (b, c))

instance (Eq a, Eq b, Eq c) => Eq (a, b, c) where
  (a, b, c) == (x, y, z) = a == x && b == y && c == z

instance (Ord a, Ord b, Ord c) => Ord (a, b, c) where
  compare (a, b, c) (x, y, z) = case compare a x of
    EQ -> thenCompare (compare b y) (compare c z)
    decided -> decided
  (a, b, c) < (x, y, z) = case compare a x of
    LT -> True
    EQ -> (b, c) < (y, z)
    GT -> False
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = (minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound)

split4 :: (a, b, c, d) -> (a, (b, c, d))
split4 (a, b, c, d) = (a, (b, c, d))

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d) where
  x == y = split4 x == split4 y

instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d) where
  compare x y = compare (split4 x) (split4 y)
  x < y = split4 x < split4 y
  x <= y = split4 x <= split4 y
  x > y = split4 x > split4 y
  x >= y = split4 x >= split4 y

instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d) where
  minBound = (minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound)

split5 :: (a, b, c, d, e) -> (a, (b, c, d, e))
split5 (a, b, c, d, e) = (a, (b, c, d, e))

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e) where
  x == y = split5 x == split5 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e) where
  compare x y = compare (split5 x) (split5 y)
  x < y = split5 x < split5 y
  x <= y = split5 x <= split5 y
  x > y = split5 x > split5 y
  x >= y = split5 x >= split5 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e) where
  minBound = (minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound)

split6 :: (a, b, c, d, e, f) -> (a, (b, c, d, e, f))
split6 (a, b, c, d, e, f) = (a, (b, c, d, e, f))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  x == y = split6 x == split6 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f) where
  compare x y = compare (split6 x) (split6 y)
  x < y = split6 x < split6 y
  x <= y = split6 x <= split6 y
  x > y = split6 x > split6 y
  x >= y = split6 x >= split6 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f)
    => Bounded (a, b, c, d, e, f) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

split7 :: (a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g))
split7 (a, b, c, d, e, f, g) = (a, (b, c, d, e, f, g))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  x == y = split7 x == split7 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g) where
  compare x y = compare (split7 x) (split7 y)
  x < y = split7 x < split7 y
  x <= y = split7 x <= split7 y
  x > y = split7 x > split7 y
  x >= y = split7 x >= split7 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g)
    => Bounded (a, b, c, d, e, f, g) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

split8 :: (a, b, c, d, e, f, g, h) -> (a, (b, c, d, e, f, g, h))
split8 (a, b, c, d, e, f, g, h) = (a, (b, c, d, e, f, g, h))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  x == y = split8 x == split8 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h)
    => Ord (a, b, c, d, e, f, g, h) where
  compare x y = compare (split8 x) (split8 y)
  x < y = split8 x < split8 y
  x <= y = split8 x <= split8 y
  x > y = split8 x > split8 y
  x >= y = split8 x >= split8 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h)
    => Bounded (a, b, c, d, e, f, g, h) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

split9 :: (a, b, c, d, e, f, g, h, i) -> (a, (b, c, d, e, f, g, h, i))
split9 (a, b, c, d, e, f, g, h, i) = (a, (b, c, d, e, f, g, h, i))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i)
    => Eq (a, b, c, d, e, f, g, h, i) where
  x == y = split9 x == split9 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i)
    => Ord (a, b, c, d, e, f, g, h, i) where
  compare x y = compare (split9 x) (split9 y)
  x < y = split9 x < split9 y
  x <= y = split9 x <= split9 y
  x > y = split9 x > split9 y
  x >= y = split9 x >= split9 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
          Bounded i)
    => Bounded (a, b, c, d, e, f, g, h, i) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
              minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
              maxBound)

split10 :: (a, b, c, d, e, f, g, h, i, j) -> (a, (b, c, d, e, f, g, h, i, j))
split10 (a, b, c, d, e, f, g, h, i, j) = (a, (b, c, d, e, f, g, h, i, j))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j)
    => Eq (a, b, c, d, e, f, g, h, i, j) where
  x == y = split10 x == split10 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j)
    => Ord (a, b, c, d, e, f, g, h, i, j) where
  compare x y = compare (split10 x) (split10 y)
  x < y = split10 x < split10 y
  x <= y = split10 x <= split10 y
  x > y = split10 x > split10 y
  x >= y = split10 x >= split10 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
          Bounded i, Bounded j)
    => Bounded (a, b, c, d, e, f, g, h, i, j) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
              minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
              maxBound, maxBound)

split11 :: (a, b, c, d, e, f, g, h, i, j, k) -> (a, (b, c, d, e, f, g, h, i, j, k))
split11 (a, b, c, d, e, f, g, h, i, j, k) = (a, (b, c, d, e, f, g, h, i, j, k))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k)
    => Eq (a, b, c, d, e, f, g, h, i, j, k) where
  x == y = split11 x == split11 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k)
    => Ord (a, b, c, d, e, f, g, h, i, j, k) where
  compare x y = compare (split11 x) (split11 y)
  x < y = split11 x < split11 y
  x <= y = split11 x <= split11 y
  x > y = split11 x > split11 y
  x >= y = split11 x >= split11 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
          Bounded i, Bounded j, Bounded k)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
              minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
              maxBound, maxBound, maxBound)

split12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> (a, (b, c, d, e, f, g, h, i, j, k, l))
split12 (a, b, c, d, e, f, g, h, i, j, k, l) = (a, (b, c, d, e, f, g, h, i, j, k, l))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l) where
  x == y = split12 x == split12 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l) where
  compare x y = compare (split12 x) (split12 y)
  x < y = split12 x < split12 y
  x <= y = split12 x <= split12 y
  x > y = split12 x > split12 y
  x >= y = split12 x >= split12 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
          Bounded i, Bounded j, Bounded k, Bounded l)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
              minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
              maxBound, maxBound, maxBound, maxBound)

split13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m))
split13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = (a, (b, c, d, e, f, g, h, i, j, k, l, m))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  x == y = split13 x == split13 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  compare x y = compare (split13 x) (split13 y)
  x < y = split13 x < split13 y
  x <= y = split13 x <= split13 y
  x > y = split13 x > split13 y
  x >= y = split13 x >= split13 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
          Bounded i, Bounded j, Bounded k, Bounded l, Bounded m)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
              minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
              maxBound, maxBound, maxBound, maxBound, maxBound)

split14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))
split14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  x == y = split14 x == split14 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m,
          Ord n)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  compare x y = compare (split14 x) (split14 y)
  x < y = split14 x < split14 y
  x <= y = split14 x <= split14 y
  x > y = split14 x > split14 y
  x >= y = split14 x >= split14 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
          Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
              minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
              maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

split15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))
split15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) =
  (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  x == y = split15 x == split15 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m,
          Ord n, Ord o)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  compare x y = compare (split15 x) (split15 y)
  x < y = split15 x < split15 y
  x <= y = split15 x <= split15 y
  x > y = split15 x > split15 y
  x >= y = split15 x >= split15 y

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
          Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n, Bounded o)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
              minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
              maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)
