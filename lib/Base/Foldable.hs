-- | Structures that can be folded or traversed.
module Base.Foldable where

import Base.Basics
import Base.Compare
import Base.List
import Base.Monad
import Base.Num
import Base.Primops

infix 4 `elem`, `notElem`

-- | Functions that compose in the order written, and in the opposite order.
newtype Forwards a = Forwards (a -> a)
newtype Backwards a = Backwards (a -> a)

instance Semigroup (Forwards a) where
  Forwards f <> Forwards g = Forwards (f . g)

instance Monoid (Forwards a) where
  mempty = Forwards id

instance Semigroup (Backwards a) where
  Backwards f <> Backwards g = Backwards (g . f)

instance Monoid (Backwards a) where
  mempty = Backwards id

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold t = foldMap id t
  foldMap f t = foldr (\x rest -> mappend (f x) rest) mempty t
  foldMap' f t = foldl' (\done x -> done <> f x) mempty t
  foldr f z t = case foldMap (\x -> Forwards (f x)) t of Forwards run -> run z
  foldr' f z t = foldl (\next x done -> next $! f x done) id t z
  foldl f z t = case foldMap (\x -> Backwards (\done -> f done x)) t of Backwards run -> run z
  foldl' f z t = foldr (\x next done -> next $! f done x) id t z
  foldr1 f t = nonEmpty "foldr1" (foldr (\x later -> Just (maybe x (f x) later)) Nothing t)
  foldl1 f t = nonEmpty "foldl1" (foldl (\done x -> Just (maybe x (`f` x) done)) Nothing t)
  toList t = foldr (:) [] t
  null t = foldr (\_ _ -> False) True t
  length t = foldl' (\count _ -> count + 1) 0 t
  elem x t = any (x ==) t
  maximum t = nonEmpty "maximum" (foldl' (preferring (>=)) Nothing t)
  minimum t = nonEmpty "minimum" (foldl' (preferring (<=)) Nothing t)
  sum t = foldl' (+) 0 t
  product t = foldl' (*) 1 t
{-# ANN elem "searches" #-}
{-# ANN toList "ghc-fuses-result" #-}
{-# ANN length "reads-all" #-}
{-# ANN sum "reads-all" #-}
{-# ANN product "reads-all" #-}
{-# ANN maximum "reads-all" #-}
{-# ANN minimum "reads-all" #-}
{-# ANN foldl "reads-all" #-}
{-# ANN foldl' "reads-all" #-}
{-# ANN foldl "strict-twin" #-}

nonEmpty :: String -> Maybe a -> a
nonEmpty _ (Just x) = x
nonEmpty function Nothing = errorWithoutStackTrace (function ++ ": empty structure")

preferring :: (a -> a -> Bool) -> Maybe a -> a -> Maybe a
preferring _ Nothing x = Just x
preferring stays kept@(Just best) x = if stays best x then kept else Just x

instance Foldable [] where
  foldr = foldrList
  foldl = foldlList
  foldl' = foldlList'
  foldr1 = foldr1List
  foldl1 = foldl1List
  toList xs = xs
  null = nullList
  length = lengthList
  elem = elemList
  maximum = maximumList
  minimum = minimumList
  sum = sumList
  product = productList

instance Foldable Maybe where
  foldMap f m = maybe mempty f m
  foldr f z m = maybe z (`f` z) m
  foldl f z m = maybe z (f z) m

instance Foldable (Either a) where
  foldMap f e = either (const mempty) f e
  foldr f z e = either (const z) (`f` z) e

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f z (_, x) = f x z
  length _ = 1
  null _ = False

concat :: Foldable t => t [a] -> [a]
concat t = foldr (++) [] t

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = foldr (\x rest -> f x ++ rest) [] t

and, or :: Foldable t => t Bool -> Bool
and t = foldr (&&) True t
or t = foldr (||) False t

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any holds t = foldr (\x rest -> holds x || rest) False t
all holds t = foldr (\x rest -> holds x && rest) True t

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)
{-# ANN notElem "searches" #-}

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find holds t = foldr (\x rest -> if holds x then Just x else rest) Nothing t

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = nonEmpty "maximumBy" (foldl' keep Nothing t)
  where
    keep Nothing x = Just $! x
    keep (Just best) x = Just $! case order best x of { GT -> best; _ -> x }
minimumBy order t = nonEmpty "minimumBy" (foldl' keep Nothing t)
  where
    keep Nothing x = Just $! x
    keep (Just best) x = Just $! case order best x of { GT -> x; _ -> best }

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = foldr (\x rest -> f x *> rest) (pure ()) t

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = foldr (\x rest -> f x >> rest) (return ()) t

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = foldr (*>) (pure ()) t

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = foldr (>>) (return ()) t

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum t = asum t

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f z t = foldr (\x next done -> f done x >>= next) return t z

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f z t = foldl (\next x done -> f x done >>= next) return t z

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = sequenceA t

instance Traversable [] where
  traverse f list = go list
    where
      go [] = pure []
      go (x : xs) = liftA2 (:) (f x) (go xs)

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either a) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) a) where
  traverse f (a, x) = fmap (\y -> (a, y)) (f x)

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

-- | Lazy state, passed from left to right and from right to left.
newtype Rightward s a = Rightward (s -> (s, a))
newtype Leftward s a = Leftward (s -> (s, a))

instance Functor (Rightward s) where
  fmap f (Rightward m) = Rightward (\s -> let (t, x) = m s in (t, f x))

instance Applicative (Rightward s) where
  pure x = Rightward (\s -> (s, x))
  liftA2 f (Rightward m) (Rightward n) =
    Rightward (\s -> let { (t, x) = m s; (u, y) = n t } in (u, f x y))

instance Functor (Leftward s) where
  fmap f (Leftward m) = Leftward (\s -> let (t, x) = m s in (t, f x))

instance Applicative (Leftward s) where
  pure x = Leftward (\s -> (s, x))
  liftA2 f (Leftward m) (Leftward n) =
    Leftward (\s -> let { (t, y) = n s; (u, x) = m t } in (u, f x y))

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t = case traverse (\x -> Rightward (`f` x)) t of Rightward run -> run start
mapAccumR f start t = case traverse (\x -> Leftward (`f` x)) t of Leftward run -> run start
{-# ANN mapAccumL "lazy-steps" #-}
{-# ANN mapAccumR "lazy-steps" #-}

-- As in base-4.18 and base-4.20; src/embed/revisions.c puts them in place.

laterSum, laterProduct :: Num a => [a] -> a
laterSum xs = foldlList' (+) 0 xs
laterProduct xs = foldlList' (*) 1 xs

laterMaximum, laterMinimum :: Ord a => [a] -> a
laterMaximum [] = emptyListError "maximum"
laterMaximum (x : xs) = foldlList' max x xs
laterMinimum [] = emptyListError "minimum"
laterMinimum (x : xs) = foldlList' min x xs

laterFoldl' :: Foldable t => (b -> a -> b) -> b -> t a -> b
laterFoldl' f z t = foldr (\x next done -> done `seq` next (f done x)) id t z
