-- The functions that store new values, each of which is first given to STORED.

singleton :: k -> a -> Map k a
singleton k x = STORED x (leafNode k x)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !new x Tip = singleton new x
insert !new x (Bin count k old left right) = STORED x $ case compare new k of
  LT -> rebalance k old (insert new x left) right
  GT -> rebalance k old left (insert new x right)
  EQ -> Bin count new x left right

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k x m = insertWithKey (\_ new old -> f new old) k x m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey _ !new x Tip = singleton new x
insertWithKey f !new x (Bin count k old left right) = case compare new k of
  LT -> rebalance k old (insertWithKey f new x left) right
  GT -> rebalance k old left (insertWithKey f new x right)
  EQ -> let y = f new x old in STORED y (Bin count new y left right)

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k x m = let { !old = lookup k m; !new = insertWithKey f k x m } in (old, new)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f k m = adjustWithKey (\_ x -> f x) k m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey _ !_ Tip = Tip
adjustWithKey f !wanted (Bin count k x left right) = case compare wanted k of
  LT -> Bin count k x (adjustWithKey f wanted left) right
  GT -> Bin count k x left (adjustWithKey f wanted right)
  EQ -> let y = f k x in STORED y (Bin count k y left right)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f k m = updateWithKey (\_ x -> f x) k m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey _ !_ Tip = Tip
updateWithKey f !wanted (Bin _ k x left right) = case compare wanted k of
  LT -> rebalance k x (updateWithKey f wanted left) right
  GT -> rebalance k x left (updateWithKey f wanted right)
  EQ -> KEPT k (f k x) left right

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f k m = case lookup k m of
  Nothing -> (Nothing, m)
  Just old ->
    let !new = updateWithKey f k m
     in case lookup k new of { Nothing -> (Just old, new); changed -> (changed, new) }

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !wanted Tip = KEPT wanted (f Nothing) Tip Tip
alter f !wanted (Bin _ k x left right) = case compare wanted k of
  LT -> rebalance k x (alter f wanted left) right
  GT -> rebalance k x left (alter f wanted right)
  EQ -> KEPT k (f (Just x)) left right

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k m = case lookup k m of !old -> fmap (\new -> alter (const new) k m) (f old)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt _ !_ Tip = error "Map.updateAt: index out of range"
updateAt f !i (Bin _ k x left right) = case compare i (size left) of
  LT -> rebalance k x (updateAt f i left) right
  GT -> rebalance k x left (updateAt f (i - size left - 1) right)
  EQ -> KEPT k (f k x) left right

updateMin :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = updateMinWithKey (\_ x -> f x) m

updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMax f m = updateMaxWithKey (\_ x -> f x) m

updateMinWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = if null m then m else updateAt f 0 m

updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey f m = if null m then m else updateAt f (size m - 1) m

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = unionWithKey (\_ x y -> f x y) m n

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey _ m Tip = m
unionWithKey f m (Bin 1 k y _ _)
  | notMember k m = insert k y m
  | otherwise = adjustWithKey (\key x -> f key x y) k m
unionWithKey f (Bin 1 k x _ _) n = insertWithKey f k x n
unionWithKey _ Tip n = n
unionWithKey f (Bin _ k x left right) n = case partAround k n of
  Parted a found b ->
    let link y = linkTrees k y (unionWithKey f left a) (unionWithKey f right b)
     in case found of
          Nothing -> link x
          Just other -> let y = f k x other in STORED y (link y)

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f ms = strictFold (unionWith f) Tip ms

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = differenceWithKey (\_ x y -> f x y) m n

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey _ m Tip = m
differenceWithKey _ Tip _ = Tip
differenceWithKey f (Bin _ k x left right) n = case partAround k n of
  Parted a Nothing b -> linkTrees k x (differenceWithKey f left a) (differenceWithKey f right b)
  Parted a (Just y) b -> KEPT k (f k x y) (differenceWithKey f left a) (differenceWithKey f right b)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = intersectionWithKey (\_ x y -> f x y) m n

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey _ Tip _ = Tip
intersectionWithKey _ _ Tip = Tip
intersectionWithKey f (Bin _ k x left right) n = case partAround k n of
  Parted a found b ->
    KEPT k (fmap (f k x) found) (intersectionWithKey f left a) (intersectionWithKey f right b)

mergeWithKey :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
mergeWithKey f onlyLeft onlyRight = go
  where
    go Tip n = onlyRight n
    go m Tip = onlyLeft m
    go (Bin _ k x left right) n = case partAround k n of
      Parted a (Just y) b -> linkOrJoin k (f k x y) (go left a) (go right b)
      Parted a Nothing b ->
        linkOrJoin k (fmap snd (lookupMin (onlyLeft (leafNode k x)))) (go left a) (go right b)

map :: (a -> b) -> Map k a -> Map k b
map f m = mapWithKey (\_ x -> f x) m

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip = Tip
mapWithKey f (Bin count k x left right) =
  let y = f k x in STORED y (Bin count k y (mapWithKey f left) (mapWithKey f right))

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f = go
  where
    go Tip = pure Tip
    go (Bin 1 k x _ _) = fmap (singleton k) (f k x)
    go (Bin count k x left right) =
      liftA3 (\a y b -> STORED y (Bin count k y a b)) (go left) (f k x) (go right)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = go
  where
    go Tip = pure Tip
    go (Bin _ k x left right) = liftA3 (\a y b -> KEPT k y a b) (go left) (f k x) (go right)

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f start m = mapAccumWithKey (\s _ x -> f s x) start m

mapAccumWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey _ s Tip = (s, Tip)
mapAccumWithKey f s (Bin count k x left right) = STORED y (v, Bin count k y a b)
  where
    (t, a) = mapAccumWithKey f s left
    (u, y) = f t k x
    (v, b) = mapAccumWithKey f u right

mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumRWithKey _ s Tip = (s, Tip)
mapAccumRWithKey f s (Bin count k x left right) = STORED y (v, Bin count k y a b)
  where
    (t, b) = mapAccumRWithKey f s right
    (u, y) = f t k x
    (v, a) = mapAccumRWithKey f u left

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ x -> f x) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Tip = Tip
mapMaybeWithKey f (Bin _ k x left right) =
  KEPT k (f k x) (mapMaybeWithKey f left) (mapMaybeWithKey f right)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = mapEitherWithKey (\_ x -> f x) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m =
  let !results = mapWithKey f m
      !lefts = mapMaybe (either Just (const Nothing)) results
      !rights = mapMaybe (either (const Nothing) Just) results
   in (lefts, rights)

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set m) = mapWithKey (\k _ -> f k) m

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = strictFold (\m (k, x) -> insert k x m) Tip pairs

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f pairs = fromListWithKey (\_ new old -> f new old) pairs

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f pairs = strictFold (\m (k, x) -> insertWithKey f k x m) Tip pairs

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList pairs = fromAscListWith const pairs

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f pairs = fromAscListWithKey (\_ new old -> f new old) pairs

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f pairs = fromDistinctAscList (combineRuns STORED f pairs)

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList pairs = treeFromOrdered [STORED x pair | pair@(_, x) <- pairs]

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList pairs = fromDescListWith const pairs

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f pairs = fromDescListWithKey (\_ new old -> f new old) pairs

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f pairs = fromDistinctDescList (combineRuns STORED f pairs)

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList pairs = fromDistinctAscList (reverse pairs)
