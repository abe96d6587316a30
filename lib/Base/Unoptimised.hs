-- | What is faster only without -O, for the tailor-unoptimised pass. GHC inlines each of these, and
-- under -O the call that it replaced is all that is left.
module Base.Unoptimised where

import Base.Array
import Base.Basics (lazy)
import Base.Ix
import Base.Primops
import Prelude

-- | Whether GHC applies rewrite rules. Both answers must give the same results. The analyses cannot
-- see through 'lazy', so they assume neither.
optimised :: Bool
optimised = lazy False
{-# NOINLINE optimised #-}
{-# ANN optimised "true-under-O" #-}

-- | An index outside the bounds gives a position outside the cells, even if it wraps around.
elementAt :: Array Int e -> Int -> e
elementAt table i
  | optimised = table ! i
  | Array (I# first) _ (I# count) cells <- table, I# n <- i =
      case (n -# first >=# 0#) `andI#` (n -# first <# count) of
        1# -> case indexArray# cells (n -# first) of (# x #) -> x
        _ -> table ! I# n
{-# INLINE elementAt #-}

cellAt :: Array (Int, Int) e -> (Int, Int) -> e
cellAt table i
  | optimised = table ! i
  | Array (I# top, I# left) (I# bottom, I# right) (I# count) cells <- table
  , (I# row, I# column) <- i
  , n <- (row -# top) *# (right -# left +# 1#) +# (column -# left) =
      case (row >=# top) `andI#` (row <=# bottom) `andI#` (column >=# left)
        `andI#` (column <=# right) `andI#` (n >=# 0#) `andI#` (n <# count) of
        1# -> case indexArray# cells n of (# x #) -> x
        _ -> table ! (I# row, I# column)
{-# INLINE cellAt #-}

-- The instance of Ix for pairs works through the dictionaries of their halves.

indexPair :: ((Int, Int), (Int, Int)) -> (Int, Int) -> Int
indexPair limits i
  | optimised = index limits i
  | ((I# top, I# left), (I# bottom, I# right)) <- limits, (I# row, I# column) <- i =
      case (row >=# top) `andI#` (row <=# bottom) `andI#` (column >=# left)
        `andI#` (column <=# right) of
        1# -> I# ((row -# top) *# (right -# left +# 1#) +# (column -# left))
        _ -> index limits (I# row, I# column)
{-# INLINE indexPair #-}

assocsPair :: Array (Int, Int) e -> [((Int, Int), e)]
assocsPair table
  | optimised = assocs table
  | otherwise = cellsWithPairs table
{-# INLINE assocsPair #-}

cellsWithPairs :: forall e. Array (Int, Int) e -> [((Int, Int), e)]
cellsWithPairs (Array (top, left) (_, right) (I# count) cells) = go 0# top left
  where
    go :: Int# -> Int -> Int -> [((Int, Int), e)]
    go n row column = case n <# count of
      1# | (# x #) <- indexArray# cells n -> ((row, column), x) : after n row column
      _ -> []

    after :: Int# -> Int -> Int -> [((Int, Int), e)]
    after n row@(I# r) (I# c)
      | I# final <- right, 1# <- c <# final = go (n +# 1#) row (I# (c +# 1#))
      | otherwise = go (n +# 1#) (I# (r +# 1#)) left
