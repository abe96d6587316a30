-- | Monoids, functors and monads, with their instances at the first types.
module Base.Monad where

import Base.Basics
import Base.Compare
import Base.List
import Base.Num
import Base.Real

infixr 6 <>
infixr 5 :|
infixl 4 <$, <$>, <*>, <*, *>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<

data NonEmpty a = a :| [a]
  deriving (Eq, Ord)

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (x :| xs) = foldr1List (<>) (x : xs)
  stimes count x
    | count <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = byDoubling (<>) count x

-- | The operands are grouped as in base, which shows in floating point.
byDoubling :: Integral b => (a -> a -> a) -> b -> a -> a
byDoubling combine = double
  where
    double count x
      | even count = double (count `quot` 2) (combine x x)
      | count == 1 = x
      | otherwise = gather (count `quot` 2) (combine x x) x
    gather count x result
      | even count = gather (count `quot` 2) (combine x x) result
      | count == 1 = combine x result
      | otherwise = gather (count `quot` 2) (combine x x) (combine x result)

stimesMonoid, stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count x
  | count < 0 = errorWithoutStackTrace "stimesMonoid: negative multiplier"
  | count == 0 = mempty
  | otherwise = byDoubling mappend count x
stimesIdempotentMonoid count x
  | count < 0 = errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
  | otherwise = if count == 0 then mempty else x

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat xs = foldrList mappend mempty xs

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (const x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  m <*> n = liftA2 id m n
  liftA2 f m n = fmap f m <*> n
  m *> n = (id <$ m) <*> n
  m <* n = liftA2 const m n

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> n = m >>= \_ -> n
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some m = let once = liftA2 (:) m (once <|> pure []) in once
  many m = let often = liftA2 (:) m often <|> pure [] in often

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

void :: Functor f => f a -> f ()
void m = () <$ m

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

when, unless :: Applicative f => Bool -> f () -> f ()
when wanted action = if wanted then action else pure ()
unless unwanted action = if unwanted then pure () else action

guard :: Alternative f => Bool -> f ()
guard holds = if holds then pure () else empty

liftM :: Monad m => (a -> r) -> m a -> m r
liftM f m = m >>= \x -> return (f x)

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f m n = m >>= \x -> n >>= \y -> return (f x y)

ap :: Monad m => m (a -> b) -> m a -> m b
ap m n = m >>= \f -> n >>= \x -> return (f x)

-- Lists

instance Semigroup [a] where
  (<>) = (++)
  stimes count xs
    | count < 0 = errorWithoutStackTrace "stimes: [], negative multiplier"
    | count == 0 = []
    | otherwise = xs ++ stimes (count - 1) xs

instance Monoid [a] where
  mempty = []
  mconcat lists = foldrList (++) [] lists

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = comprehend fs (\f -> map f xs)
  liftA2 f xs ys = comprehend xs (\x -> map (f x) ys)
  xs *> ys = comprehend xs (\_ -> ys)

instance Monad [] where
  (>>=) = comprehend

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

-- Maybe

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> n = n
  m <> Nothing = m
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes count (Just x)
    | count < 0 = errorWithoutStackTrace "stimes: Maybe, negative multiplier"
    | otherwise = if count == 0 then Nothing else Just (stimes count x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure x = Just x
  Nothing <*> _ = Nothing
  Just f <*> m = fmap f m
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  Nothing *> _ = Nothing
  Just _ *> m = m

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= f = f x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> n = n
  m <|> _ = m

instance MonadPlus Maybe

-- Either

instance Semigroup (Either a b) where
  Left _ <> n = n
  m <> _ = m

instance Functor (Either a) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure x = Right x
  Left e <*> _ = Left e
  Right f <*> m = fmap f m

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= f = f x

-- Functions

instance Semigroup b => Semigroup (a -> b) where
  (<>) f g x = f x <> g x
  stimes count f x = stimes count (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty
  mconcat fs x = foldrList mappend mempty fs x

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (<*>) f g x = f x (g x)
  liftA2 combine f g x = combine (f x) (g x)

instance Monad ((->) r) where
  (>>=) f next x = next (f x) x

-- Ordering, unit and tuples

instance Semigroup Ordering where
  (<>) = thenCompare
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (v, w) = (a <> v, b <> w)
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (v, w, x) = (a <> v, b <> w, c <> x)
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (v, w, x, y) = (a <> v, b <> w, c <> x, d <> y)
  stimes n (a, b, c, d) = (stimes n a, stimes n b, stimes n c, stimes n d)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e)
    => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (v, w, x, y, z) = (a <> v, b <> w, c <> x, d <> y, e <> z)
  stimes n (a, b, c, d, e) = (stimes n a, stimes n b, stimes n c, stimes n d, stimes n e)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a, f) <*> (u, x) = (a <> u, f x)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (u, v, x) = (a <> u, b <> v, f x)

instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a, b, c, f) <*> (u, v, w, x) = (a <> u, b <> v, c <> w, f x)

instance Monoid a => Monad ((,) a) where
  (a, x) >>= f = case f x of (u, y) -> (a <> u, y)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= f = case f x of (u, v, y) -> (a <> u, b <> v, y)

instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a, b, c, x) >>= f = case f x of (u, v, w, y) -> (a <> u, b <> v, c <> w, y)
