-- | Immutable arrays, and the cells that mutable ones share with them.
module Base.Array where

import Base.Foldable
import Base.Ix
import Base.Monad
import Base.Primops
import Base.Read
import Base.ReadPrec
import Base.State
import Prelude

infixl 9 !, //

data Array# e

-- | The bounds, the number of elements, and the elements.
data Array i e = Array !i !i !Int (Array# e)

foreign import prim "lazy" newArray# :: Int# -> e -> State# s -> (# State# s, Array# e #)
foreign import prim "lazy" copyArray# :: Array# e -> State# s -> (# State# s, Array# e #)
foreign import prim "lazy" readArray# :: Array# e -> Int# -> Action s e
foreign import prim "lazy" writeArray# :: Array# e -> Int# -> e -> Action s ()

-- | After this the array is not written again, and may be indexed.
foreign import prim "lazy" freezeArray# :: Array# e -> State# s -> (# State# s, Array# e #)
foreign import prim "lazy" indexArray# :: Array# e -> Int# -> (# e #)

-- | The same, where no other reference to the array is used again, so that it is unique.
foreign import prim "lazy" finishArray# :: Array# e -> State# s -> (# State# s, Array# e #)

type Filler e = Array# e -> Action RealWorld ()

fillNew :: i -> i -> Int -> e -> Filler e -> Array i e
fillNew low high count@(I# size) initial fill
  | count < 0 = errorWithoutStackTrace "Negative range size"
  | otherwise = case newArray# size initial (newState# ()) of
      (# s, cells #) -> finish low high count cells fill s

fillCopy :: Array i e -> Filler e -> Array i e
fillCopy (Array low high count old) fill = case newState# () of
  start -> case copyArray# old start of
    (# s, cells #) -> finish low high count cells fill s

finish :: i -> i -> Int -> Array# e -> Filler e -> State# RealWorld -> Array i e
finish low high count cells fill s = case fill cells s of
  (# t, _ #) -> case finishArray# cells t of (# _, frozen #) -> Array low high count frozen

missingElement :: e
missingElement = errorWithoutStackTrace "(Array.!): undefined array element"

-- | An instance of Ix may be wrong, so its answer is checked.
offset :: Ix i => i -> i -> Int -> i -> Int
offset low high count i
  | position >= 0 && position < count = position
  | otherwise = errorWithoutStackTrace
      ("Error in array index; " ++ show position ++ " not in range [0.." ++ show count ++ ")")
  where
    position = index (low, high) i

storeInOrder :: Int -> [e] -> Filler e
storeInOrder (I# count) list cells start = go 0# list start
  where
    go position rest s = case position ==# count of
      1# -> (# s, () #)
      _ -> case rest of
        [] -> (# s, () #)
        x : xs -> case writeArray# cells position x s of (# t, _ #) -> go (position +# 1#) xs t

storeAt :: (i -> Int) -> [(i, e)] -> Filler e
storeAt _ [] _ s = (# s, () #)
storeAt locate ((i, x) : rest) cells s = case locate i of
  I# position -> case writeArray# cells position x s of (# t, _ #) -> storeAt locate rest cells t

combineAt :: (i -> Int) -> (e -> a -> e) -> [(i, a)] -> Filler e
combineAt _ _ [] _ s = (# s, () #)
combineAt locate f ((i, x) : rest) cells s = case locate i of
  I# position -> case readArray# cells position s of
    (# t, old #) -> case f old x of
      !new -> case writeArray# cells position new t of (# u, _ #) -> combineAt locate f rest cells u

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = arrayOver missingElement limits pairs

arrayOver :: Ix i => e -> (i, i) -> [(i, e)] -> Array i e
arrayOver blank (low, high) pairs = fillNew low high count blank (storeAt locate pairs)
  where
    count = rangeSize (low, high)
    locate = offset low high count

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray (low, high) xs = fromElements low high (rangeSize (low, high)) xs

fromElements :: i -> i -> Int -> [e] -> Array i e
fromElements low high count xs = fillNew low high count missingElement (storeInOrder count xs)

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f initial (low, high) pairs = fillNew low high count initial (combineAt locate f pairs)
  where
    count = rangeSize (low, high)
    locate = offset low high count

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
old@(Array low high count _) // pairs = fillCopy old (storeAt (offset low high count) pairs)
{-# ANN (//) "needs-list" #-}

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f old@(Array low high count _) pairs =
  fillCopy old (combineAt (offset low high count) f pairs)

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f old = array limits [(i, old ! f i) | i <- range limits]

(!) :: Ix i => Array i e -> i -> e
(!) (Array low high count cells) i = case offset low high count i of
  I# position -> case indexArray# cells position of (# x #) -> x

bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

indices :: Ix i => Array i e -> [i]
indices (Array low high _ _) = range (low, high)
{-# ANN indices "ghc-fuses-result" #-}

elems :: Array i e -> [e]
elems (Array _ _ (I# count) cells) = go 0#
  where
    go position = case position ==# count of
      1# -> []
      _ -> case indexArray# cells position of (# x #) -> x : go (position +# 1#)
{-# ANN elems "ghc-fuses-result" #-}

assocs :: Ix i => Array i e -> [(i, e)]
assocs a = zip (indices a) (elems a)
{-# ANN assocs "ghc-fuses-result" #-}

instance Functor (Array i) where
  fmap f a@(Array low high count _) = fromElements low high count (map f (elems a))

instance Foldable (Array i) where
  foldr f z a = foldr f z (elems a)
  foldl f z a = foldl f z (elems a)
  foldl' f z a = foldl' f z (elems a)
  foldr' f z a = foldl' (flip f) z (reverse (elems a))
  foldr1 f a = if null a then errorWithoutStackTrace "foldr1: empty Array" else foldr1 f (elems a)
  foldl1 f a = if null a then errorWithoutStackTrace "foldl1: empty Array" else foldl1 f (elems a)
  toList = elems
  length (Array _ _ count _) = count
  null a = length a == 0

instance Ix i => Traversable (Array i) where
  traverse f a = fmap (listArray (bounds a)) (traverse f (elems a))

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = if null a then null b else bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix a, Show a, Show b) => Show (Array a b) where
  showsPrec precedence a = showParen (precedence > 10)
    (showString "array " . showsPrec 11 (bounds a) . showChar ' ' . showsPrec 11 (assocs a))

instance (Ix a, Read a, Read b) => Read (Array a b) where
  readPrec = parens (prec 10 (expectIdent "array" >> liftA2 array (step readPrec) (step readPrec)))
