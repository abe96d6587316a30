-- | Lists.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group
  , inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy
  , maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Base.Foldable
import Base.List
import Prelude

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : rest) = first : go rest
  where
    go [] = []
    go (x : xs) = separator : x : go xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : rest) = first ++ go rest
  where
    go [] = []
    go (xs : xss) = separator ++ (xs ++ go xss)
{-# ANN intercalate "needs-list" #-}

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : firsts) : transpose (xs : rests)
  where
    (firsts, rests) = unzip [(y, ys) | y : ys <- rows]
{-# ANN transpose "needs-list" #-}

subsequences :: [a] -> [[a]]
subsequences list = [] : inhabited list
  where
    inhabited [] = []
    inhabited (x : xs) = [x] : foldrList (\ys rest -> ys : (x : ys) : rest) [] (inhabited xs)

-- | Each element in turn goes before each element of each order of those before it. So the first
-- n! results look at only n elements.
permutations :: [a] -> [[a]]
permutations list = list : go [] list
  where
    go _ [] = []
    go before (x : after) = foldrList (place id) (go (x : before) after) (permutations before)
      where
        place _ [] others = others
        place prefix rest@(y : ys) others =
          prefix (x : rest ++ after) : place (prefix . (y :)) ys others

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr next seed = case next seed of
  Nothing -> []
  Just (x, later) -> x : unfoldr next later
{-# ANN unfoldr "ghc-fuses-result" #-}

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd drops (x : xs) = if drops x && nullList rest then [] else x : rest
  where
    rest = dropWhileEnd drops xs

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs
{-# ANN group "needs-list" #-}

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (alike, rest) = span (same x) xs in (x : alike) : groupBy same rest
{-# ANN groupBy "needs-list" #-}

inits, tails :: [a] -> [[a]]
inits list = go 0 list
  where
    go !count rest = take count list : case rest of
      [] -> []
      _ : xs -> go (count + 1) xs
tails list = list : case list of
  [] -> []
  _ : xs -> tails xs
{-# ANN inits "ghc-fuses-result" #-}
{-# ANN tails "ghc-fuses-result" #-}

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isSuffixOf suffix list = lead suffix list
  where
    -- One pointer runs ahead by the suffix's length, then both run until it ends.
    lead [] ahead = suffix == follow ahead list
    lead _ [] = False
    lead (_ : xs) (_ : ahead) = lead xs ahead
    follow (_ : ahead) (_ : behind) = follow ahead behind
    follow _ behind = behind
isInfixOf part list = isPrefixOf part list || case list of
  [] -> False
  _ : rest -> isInfixOf part rest
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys
{-# ANN isPrefixOf "needs-list" #-}

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : xs) = if holds x then (x : yes, no) else (yes, x : no)
  where
    (yes, no) = partition holds xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs
{-# ANN elemIndex "searches" #-}

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds list = go 0 list
  where
    go !_ [] = Nothing
    go !position (x : xs) = if holds x then Just position else go (position + 1) xs

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices holds list = go 0 list
  where
    go !_ [] = []
    go !position (x : xs) =
      if holds x then position : go (position + 1) xs else go (position + 1) xs
{-# ANN findIndices "ghc-fuses-result" #-}

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs
{-# ANN nub "needs-list" #-}

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = go [] list
  where
    go _ [] = []
    go seen (x : xs) = if anyList (`same` x) seen then go seen xs else x : go (x : seen) xs
{-# ANN nubBy "needs-list" #-}

delete :: Eq a => a -> [a] -> [a]
delete x xs = deleteBy (==) x xs
{-# ANN delete "needs-list" #-}

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys
union xs ys = unionBy (==) xs ys
intersect xs ys = intersectBy (==) xs ys
{-# ANN (\\) "needs-list" #-}
{-# ANN union "needs-list" #-}
{-# ANN intersect "needs-list" #-}

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ xs [] = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy _ [] _ = []
intersectBy _ _ [] = []
intersectBy same xs ys = filter (\x -> anyList (same x) ys) xs

insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs
{-# ANN insert "needs-list" #-}

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x list@(y : ys) = case order x y of
  GT -> y : insertBy order x ys
  _ -> x : list
{-# ANN insertBy "needs-list" #-}

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs
{-# ANN sort "needs-list" #-}

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map snd (sortBy (\(a, _) (b, _) -> compare a b) (map keyed xs))
  where
    keyed x = let !k = key x in (k, x)

-- | Merges the runs that the list already has. It makes the same comparisons as base's.
sortBy :: forall a. (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRuns (runs list)
  where
    runs :: [a] -> [[a]]
    runs (x : y : rest) = case order x y of
      GT -> falling y [x] rest
      _ -> rising y [x] rest
    runs short = [short]

    falling, rising :: a -> [a] -> [a] -> [[a]]
    falling x run (y : rest) | GT <- order x y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | order x y /= GT = rising y (x : run) rest
    rising x run rest = let !sorted = reverseOnto run [x] in sorted : runs rest

    mergeRuns :: [[a]] -> [a]
    mergeRuns [run] = run
    mergeRuns several = mergeRuns (halve several)

    halve :: [[a]] -> [[a]]
    halve (xs : ys : rest) = let !merged = merge xs ys in merged : halve rest
    halve short = short

    merge :: [a] -> [a] -> [a]
    merge [] right = right
    merge left [] = left
    merge left@(x : xs) right@(y : ys) = case order x y of
      GT -> y : merge left ys
      _ -> x : merge xs right
{-# ANN sortBy "needs-list" #-}

genericLength :: Num i => [a] -> i
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake n _ | n <= 0 = []
genericTake _ [] = []
genericTake n (x : xs) = x : genericTake (n - 1) xs
genericDrop n xs | n <= 0 = xs
genericDrop _ [] = []
genericDrop n (_ : xs) = genericDrop (n - 1) xs

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n xs | n <= 0 = ([], xs)
genericSplitAt _ [] = ([], [])
genericSplitAt n (x : xs) = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = errorWithoutStackTrace "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = genericTake n (repeat x)

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 make as bs cs ds = zipWith id (zipWith3 make as bs cs) ds

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = (a : as, b : bs, c : cs, d : ds)
  where
    (as, bs, cs, ds) = unzip4 rest

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 make as bs cs ds es = zipWith id (zipWith4 make as bs cs ds) es

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = (a : as, b : bs, c : cs, d : ds, e : es)
  where
    (as, bs, cs, ds, es) = unzip5 rest

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 make as bs cs ds es fs = zipWith id (zipWith5 make as bs cs ds es) fs

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)
  where
    (as, bs, cs, ds, es, fs) = unzip6 rest

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h)
  -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 make as bs cs ds es fs gs = zipWith id (zipWith6 make as bs cs ds es fs) gs

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) =
  (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
  where
    (as, bs, cs, ds, es, fs, gs) = unzip7 rest
