{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE UnboxedTuples #-}

-- Without -O, these calls go through the dictionaries of Ix. An index out of range still fails.

import Control.Exception (SomeException, catch)
import Data.Array ((!), Array, assocs, bounds, index, listArray)
import GHC.Arr (Array (Array))
import GHC.Exts ((*#), (+#), (-#), (<#), (<=#), (==#), (>=#), Int (I#), Int#,
                 andI#, indexArray#, isTrue#, lazy, remInt#)

grid :: Array (Int, Int) Char
grid = listArray ((-1, 2), (0, 4)) "abcdef"

describe :: (Int, Int) -> String
describe place =
  cellAt grid place
    : (let !p = bounds grid
           !n = indexPair p place
       in show n)

cellAt :: Array (Int, Int) e -> (Int, Int) -> e
cellAt table i
  | optimised = table ! i
  | otherwise =
    let !(Array (I# top, I# left) (I# bottom, I# right) (I# count) cells) =
          table
        !(I# row, I# column) = i
        !n = (row -# top) *# (right -# left +# 1#) +# (column -# left)
    in case andI#
              (andI#
                (andI#
                  (andI#
                    (andI# (row >=# top) (row <=# bottom))
                    (column >=# left))
                  (column <=# right))
                (n >=# 0#))
              (n <# count) of
         1# -> case indexArray# cells n of (# x #) -> x
         _ -> table ! (I# row, I# column)
{-# INLINE cellAt #-}

indexPair :: ((Int, Int), (Int, Int)) -> (Int, Int) -> Int
indexPair limits i
  | optimised = index limits i
  | otherwise =
    let !((I# top, I# left), (I# bottom, I# right)) = limits
        !(I# row, I# column) = i
    in case andI#
              (andI# (andI# (row >=# top) (row <=# bottom)) (column >=# left))
              (column <=# right) of
         1# -> I# ((row -# top) *# (right -# left +# 1#) +# (column -# left))
         _ -> index limits (I# row, I# column)
{-# INLINE indexPair #-}

corners :: Array (Int, Int) e -> [((Int, Int), e)]
corners table =
  [ cell
  | cell@((_, I# column#), _) <- assocsPair table
  , isTrue# (remInt# column# 2# ==# 0#)
  ]

assocsPair :: Array (Int, Int) e -> [((Int, Int), e)]
assocsPair table
  | optimised = assocs table
  | otherwise = cellsWithPairs table
{-# INLINE assocsPair #-}

optimised :: Bool
optimised = lazy False
{-# NOINLINE optimised #-}
{-# RULES "under -O" optimised = True #-}

cellsWithPairs :: forall e. Array (Int, Int) e -> [((Int, Int), e)]
cellsWithPairs (Array (top, left) (_, right) (I# count) cells) = go 0# top left
  where
    go :: Int# -> Int -> Int -> [((Int, Int), e)]
    go n row column
      | 1# <- n <# count = case indexArray# cells n of
        (# x #) -> ((row, column), x) : after n row column
      | otherwise = []
    after :: Int# -> Int -> Int -> [((Int, Int), e)]
    after n row@(I# r) (I# c) = case right of
      I# final -> case c <# final of
        1# -> go (n +# 1#) row (I# (c +# 1#))
        _ -> go (n +# 1#) (I# (r +# 1#)) left

main :: IO ()
main = do
  print (corners grid, corners (listArray ((0, 1), (3, 0)) ""))
  mapM_ (\place -> putStrLn (describe place) `catch` refuse) [(-1, 2), (0, 4), (-1, 5), (1, 2)]
  where
    refuse :: SomeException -> IO ()
    refuse _ = putStrLn "out of range"
