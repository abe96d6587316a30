-- What goes into a tree, an array or a reference is evaluated at once, if all of it is needed.
module Main (main) where

import Control.Monad (forM_, when)
import Control.Monad.ST
import Data.Array
import Data.List (foldl')
import qualified Data.Map as Map
import Data.STRef

data Tree a = Tip | Bin (Tree a) a (Tree a)

add :: Ord a => a -> Tree a -> Tree a
add x Tip = Bin Tip x Tip
add x tree@(Bin l y r) = case compare x y of
  LT -> Bin (add x l) y r
  EQ -> tree
  GT -> Bin l y (add x r)

size :: Tree a -> Int
size Tip = 0
size (Bin l _ r) = size l + 1 + size r

root :: Tree a -> a
root (Bin _ x _) = x

distinct :: [Int] -> Int
distinct xs = size (foldl' (flip add) Tip xs) -- by: needed-cells

rounded :: [Int] -> Int
rounded xs = size (foldr (\x tree -> add (x `div` 10) tree) Tip xs) -- by: needed-cells

first :: [[Int]] -> [Int]
first xs = root (foldl' (flip add) Tip xs) -- kept

-- Each step drops a part of the tree before.
prune :: Int -> Tree Int -> Tree Int
prune x Tip = Bin Tip x Tip
prune x (Bin l y r)
  | x == 0 = Bin l y Tip
  | otherwise = Bin l y (prune (x `div` (y - 1)) r)

pruned :: [Int] -> Int
pruned xs = size (foldl' (flip prune) Tip xs) -- kept

shares :: Int -> Int
shares n = sum (elems table) + table ! 1
  where
    table = listArray (1, n) [1000 `div` (n + 1 - i) | i <- [1 ..]] -- by: needed-cells

someShares :: Int -> Int
someShares n = sum (take 2 (elems table)) + table ! 1 + length (elems table)
  where
    table = listArray (1, n) [1000 `div` (n - i) | i <- [1 ..]] -- kept

total :: Int -> Int
total n = runST $ do
  sofar <- newSTRef 0
  forM_ [1 .. n] $ \k -> modifySTRef sofar (+ 1000000 `div` k) -- by: needed-stores
  readSTRef sofar

-- One is started afresh, and one is never needed.
mixed :: Int -> Int
mixed n = runST $ do
  recent <- newSTRef 0
  unused <- newSTRef 0
  kept <- newSTRef 1
  forM_ [0 .. n] $ \k -> do
    modifySTRef recent (+ 12 `div` k) -- kept
    when (k == 0) (writeSTRef recent 0)
    modifySTRef unused (+ 12 `div` k) -- kept
    modifySTRef kept (\p -> p + 12 `div` (k + 1)) -- by: needed-stores
  a <- readSTRef recent
  b <- readSTRef unused
  c <- readSTRef kept
  pure (if c < 0 then b else a + c)

-- One run needs the sum, and the other does not.
both :: Bool -> Int
both wanted = if wanted then case runST counting of (s, _) -> s else case runST counting of (_, n) -> n
  where
    counting :: ST s (Int, Int)
    counting = do
      sofar <- newSTRef 0
      modifySTRef sofar (+ if wanted then 1 else undefined) -- kept
      s <- readSTRef sofar
      pure (s, 2)

busiest, heaviest, kinds, latest :: [Int] -> Int
busiest xs = maximum (Map.elems (Map.fromListWith (+) [(x `mod` 3, 60 `div` x) | x <- xs])) -- by: needed-cells
heaviest xs = sum (Map.elems (foldl' (\m x -> Map.insertWith max (x `mod` 3) (60 `div` x) m) Map.empty xs)) -- by: needed-cells
-- These two would divide by zero, if their values were evaluated.
kinds xs = length (Map.elems (Map.fromListWith (+) [(x `mod` 3, 60 `div` x) | x <- xs]))
latest xs = sum (Map.elems (Map.fromListWith const [(x `mod` 3, 60 `div` x) | x <- xs]))

main :: IO ()
main = do
  print (distinct [k * k `mod` 7 | k <- [1 .. 100000]], rounded [1 .. 55], first [[1], [2, 1], [2, undefined]])
  print (pruned [1, 2, 0], shares 4, someShares 4)
  print (total 200000, mixed 3, both True, both False)
  print (busiest [1 .. 6], heaviest [1 .. 6], kinds [0 .. 6], latest [0 .. 6])
