-- | Weight-balanced search trees: the representation of maps, sets and sequences.
module Base.Balanced where

import Base.Foldable (foldl')
import Prelude

data Map k a = Tip | Bin !Int !k a !(Map k a) !(Map k a)

newtype Set a = Set (Map a ())
newtype IntMap a = IntMap (Map Int a)
newtype IntSet = IntSet (Set Int)
type Key = Int

-- | What the lazy and the strict interface do with a value before they store it.
storedLazily, storedStrictly :: a -> b -> b
storedLazily _ result = result
storedStrictly !_ result = result

treeSize :: Map k a -> Int
treeSize Tip = 0
treeSize (Bin count _ _ _ _) = count

leafNode :: k -> a -> Map k a
leafNode k x = Bin 1 k x Tip Tip

-- The next three take subtrees that are in balance, that were so before one element came or went,
-- and that have any sizes.
innerNode, rebalance, linkTrees :: k -> a -> Map k a -> Map k a -> Map k a
innerNode k x left right = Bin (treeSize left + treeSize right + 1) k x left right

rebalance k x left right
  | leftSize + rightSize <= 1 = node
  | rightSize > 3 * leftSize, Bin _ rk rx inner outer <- right = case inner of
      Bin innerSize ik ix a b | innerSize >= 2 * treeSize outer ->
        innerNode ik ix (innerNode k x left a) (innerNode rk rx b outer)
      _ -> innerNode rk rx (innerNode k x left inner) outer
  | leftSize > 3 * rightSize, Bin _ lk lx outer inner <- left = case inner of
      Bin innerSize ik ix a b | innerSize >= 2 * treeSize outer ->
        innerNode ik ix (innerNode lk lx outer a) (innerNode k x b right)
      _ -> innerNode lk lx outer (innerNode k x inner right)
  | otherwise = node
  where
    !leftSize = treeSize left
    !rightSize = treeSize right
    !node = Bin (leftSize + rightSize + 1) k x left right

linkTrees k x left right
  | Bin count rk rx a b <- right, 3 * treeSize left < count =
      rebalance rk rx (linkTrees k x left a) b
  | Bin count lk lx a b <- left, 3 * treeSize right < count =
      rebalance lk lx a (linkTrees k x b right)
  | otherwise = innerNode k x left right

-- | Every key of the first comes before every key of the second.
joinTrees :: Map k a -> Map k a -> Map k a
joinTrees left Tip = left
joinTrees left right@(Bin _ k x a b) = case left of
  Tip -> right
  _ -> case removeLeast k x a b of
    Removed least value rest -> linkTrees least value left rest

linkOrJoin :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkOrJoin _ Nothing left right = joinTrees left right
linkOrJoin k (Just x) left right = linkTrees k x left right

data Removed k a = Removed !k a !(Map k a)

-- These take the parts of a node.
removeLeast, removeGreatest :: k -> a -> Map k a -> Map k a -> Removed k a
removeLeast k x Tip right = Removed k x right
removeLeast k x (Bin _ lk lx a b) right = case removeLeast lk lx a b of
  Removed least value rest -> Removed least value (rebalance k x rest right)
removeGreatest k x left Tip = Removed k x left
removeGreatest k x left (Bin _ rk rx a b) = case removeGreatest rk rx a b of
  Removed greatest value rest -> Removed greatest value (rebalance k x left rest)

data Parted k a = Parted !(Map k a) !(Maybe a) !(Map k a)

partAround :: Ord k => k -> Map k a -> Parted k a
partAround _ Tip = Parted Tip Nothing Tip
partAround wanted (Bin _ k x left right) = case compare wanted k of
  LT -> case partAround wanted left of Parted a found b -> Parted a found (linkTrees k x b right)
  GT -> case partAround wanted right of Parted a found b -> Parted (linkTrees k x left a) found b
  EQ -> Parted left (Just x) right

-- | The keys are in order, and distinct.
treeFromOrdered :: [(k, a)] -> Map k a
treeFromOrdered pairs = case build (length pairs) pairs of (tree, _) -> tree
  where
    build :: Int -> [(k, a)] -> (Map k a, [(k, a)])
    build count rest
      | count > 0, (!left, (k, x) : later) <- build (count `quot` 2) rest
      , (!right, after) <- build ((count - 1) `quot` 2) later =
          let !tree = Bin count k x left right in (tree, after)
      | otherwise = (Tip, rest)

-- | Combines runs of equal keys. `stored` sees each combination.
combineRuns :: Eq k => (a -> [(k, a)] -> [(k, a)]) -> (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineRuns _ _ [] = []
combineRuns stored f (first : others) = go first others
  where
    go pair [] = [pair]
    go pair@(k, old) (next@(nextKey, new) : rest)
      | nextKey == k = let x = f nextKey new old in stored x (go (nextKey, x) rest)
      | otherwise = pair : go next rest

showFromList :: Show a => Int -> a -> ShowS
showFromList precedence items = showParen (precedence > 10) (showString "fromList " . shows items)

readFromList :: Read a => (a -> b) -> Int -> ReadS b
readFromList make precedence = readParen (precedence > 10) (\text ->
  [(make items, end) | ("fromList", rest) <- lex text, (items, end) <- reads rest])

linkOrJoinStrictly :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkOrJoinStrictly k value left right = maybe id seq value (linkOrJoin k value left right)

-- | The containers have a foldl' of their own.
strictFold :: Foldable t => (b -> a -> b) -> b -> t a -> b
strictFold = foldl'

-- The test holds of all the keys from some point on, or up to some point.
firstWhere, lastWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
firstWhere holds = go Nothing
  where
    go best Tip = best
    go best (Bin _ k x left right) = if holds k then go (Just (k, x)) left else go best right
lastWhere holds = go Nothing
  where
    go best Tip = best
    go best (Bin _ k x left right) = if holds k then go (Just (k, x)) right else go best left

extremeOf :: String -> (a -> a -> a) -> [a] -> a
extremeOf complaint _ [] = error ("Data.Foldable." ++ complaint)
extremeOf _ choose (x : xs) = foldl' choose x xs

twoSets :: (Map a (), Map a ()) -> (Set a, Set a)
twoSets (m, n) = (Set m, Set n)

twoIntSets :: (Set Int, Set Int) -> (IntSet, IntSet)
twoIntSets (s, t) = (IntSet s, IntSet t)

twoIntMaps :: (Map Int a, Map Int b) -> (IntMap a, IntMap b)
twoIntMaps (m, n) = (IntMap m, IntMap n)

plainMap :: IntMap a -> Map Int a
plainMap (IntMap m) = m

firstOfEachRun :: Eq a => [a] -> [a]
firstOfEachRun [] = []
firstOfEachRun (x : xs) = x : firstOfEachRun (dropWhile (== x) xs)
