-- | Types whose ranges can index an array.
module Base.Ix where

import Base.Basics
import Base.Compare
import Base.Enum
import Base.List
import Base.Num
import Base.Primops
import Base.Real
import Base.Show
import Base.Tuples

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  rangeSize limits@(_, high) = if inRange limits high then index limits high + 1 else 0
{-# ANN range "ghc-fuses-result" #-}

indexOutOfRange :: Show a => String -> a -> a -> a -> b
indexOutOfRange name low high i = errorWithoutStackTrace
  ("Ix{" ++ name ++ "}.index: Index (" ++ shows i (") out of range (" ++ showPair low high ++ ")"))

badIndex :: a
badIndex = errorWithoutStackTrace "Error in array index"

instance Ix Int where
  range (low, high) = enumFromTo low high
  index (low, !high) i
    | low <= i && i <= high = i - low
    | otherwise = indexOutOfRange "Int" low high i
  inRange (low, !high) i = low <= i && i <= high

instance Ix Integer where
  range (low, high) = enumFromTo low high
  index (low, high) i
    | low <= i && i <= high = fromInteger (i - low)
    | otherwise = indexOutOfRange "Integer" low high i
  inRange (low, high) i = low <= i && i <= high

instance Ix Word where
  range (low, high) = enumFromTo low high
  index (low, high) i
    | low <= i && i <= high = fromIntegral (i - low)
    | otherwise = badIndex
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = enumFromTo low high
  index (low, high) i
    | low <= i && i <= high = ord i - ord low
    | otherwise = indexOutOfRange "Char" low high i
  inRange (low, high) i = low <= i && i <= high

instance Ix Bool where
  range (low, high) = enumFromTo low high
  index (low, high) i
    | low <= i && i <= high = fromEnum i - fromEnum low
    | otherwise = indexOutOfRange "Bool" low high i
  inRange (low, high) i = low <= i && i <= high

instance Ix Ordering where
  range (low, high) = enumFromTo low high
  index (low, high) i
    | low <= i && i <= high = fromEnum i - fromEnum low
    | otherwise = indexOutOfRange "Ordering" low high i
  inRange (low, high) i = low <= i && i <= high

instance Ix () where
  range ((), ()) = [()]
  index ((), ()) () = 0
  inRange ((), ()) () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (y, z)) = [(i, j) | i <- range (a, y), j <- range (b, z)]
  index ((a, b), (y, z)) (i, j)
    | inRange (a, y) i && inRange (b, z) j = index (a, y) i * rangeSize (b, z) + index (b, z) j
    | otherwise = badIndex
  inRange ((a, b), (y, z)) (i, j) = inRange (a, y) i && inRange (b, z) j

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range (low, high) =
    [(a, b, c) | (a, (b, c)) <- range (split3 low, split3 high)]
  index (low, high) x = index (split3 low, split3 high) (split3 x)
  inRange (low, high) x = inRange (split3 low, split3 high) (split3 x)

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) =
    [(a, b, c, d) | (a, (b, c, d)) <- range (split4 low, split4 high)]
  index (low, high) x = index (split4 low, split4 high) (split4 x)
  inRange (low, high) x = inRange (split4 low, split4 high) (split4 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) =
    [(a, b, c, d, e) | (a, (b, c, d, e)) <- range (split5 low, split5 high)]
  index (low, high) x = index (split5 low, split5 high) (split5 x)
  inRange (low, high) x = inRange (split5 low, split5 high) (split5 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f) where
  range (low, high) =
    [(a, b, c, d, e, f) | (a, (b, c, d, e, f)) <- range (split6 low, split6 high)]
  index (low, high) x = index (split6 low, split6 high) (split6 x)
  inRange (low, high) x = inRange (split6 low, split6 high) (split6 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g) where
  range (low, high) =
    [(a, b, c, d, e, f, g) | (a, (b, c, d, e, f, g)) <- range (split7 low, split7 high)]
  index (low, high) x = index (split7 low, split7 high) (split7 x)
  inRange (low, high) x = inRange (split7 low, split7 high) (split7 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h) | (a, (b, c, d, e, f, g, h)) <- range (split8 low, split8 high)]
  index (low, high) x = index (split8 low, split8 high) (split8 x)
  inRange (low, high) x = inRange (split8 low, split8 high) (split8 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i)
    => Ix (a, b, c, d, e, f, g, h, i) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h, i) | (a, (b, c, d, e, f, g, h, i)) <- range (split9 low, split9 high)]
  index (low, high) x = index (split9 low, split9 high) (split9 x)
  inRange (low, high) x = inRange (split9 low, split9 high) (split9 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j)
    => Ix (a, b, c, d, e, f, g, h, i, j) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h, i, j)
    | (a, (b, c, d, e, f, g, h, i, j)) <- range (split10 low, split10 high)]
  index (low, high) x = index (split10 low, split10 high) (split10 x)
  inRange (low, high) x = inRange (split10 low, split10 high) (split10 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k)
    => Ix (a, b, c, d, e, f, g, h, i, j, k) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h, i, j, k)
    | (a, (b, c, d, e, f, g, h, i, j, k)) <- range (split11 low, split11 high)]
  index (low, high) x = index (split11 low, split11 high) (split11 x)
  inRange (low, high) x = inRange (split11 low, split11 high) (split11 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h, i, j, k, l)
    | (a, (b, c, d, e, f, g, h, i, j, k, l)) <- range (split12 low, split12 high)]
  index (low, high) x = index (split12 low, split12 high) (split12 x)
  inRange (low, high) x = inRange (split12 low, split12 high) (split12 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h, i, j, k, l, m)
    | (a, (b, c, d, e, f, g, h, i, j, k, l, m)) <- range (split13 low, split13 high)]
  index (low, high) x = index (split13 low, split13 high) (split13 x)
  inRange (low, high) x = inRange (split13 low, split13 high) (split13 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h, i, j, k, l, m, n)
    | (a, (b, c, d, e, f, g, h, i, j, k, l, m, n)) <- range (split14 low, split14 high)]
  index (low, high) x = index (split14 low, split14 high) (split14 x)
  inRange (low, high) x = inRange (split14 low, split14 high) (split14 x)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  range (low, high) =
    [(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
    | (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o)) <- range (split15 low, split15 high)]
  index (low, high) x = index (split15 low, split15 high) (split15 x)
  inRange (low, high) x = inRange (split15 low, split15 high) (split15 x)
