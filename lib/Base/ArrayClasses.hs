{-# LANGUAGE CPP, MultiParamTypeClasses, UndecidableInstances #-}

-- | Arrays under one interface. An unboxed one is a boxed one whose elements are evaluated.
module Base.ArrayClasses where

import Base.Array hiding (bounds)
import qualified Base.Array as Boxed
import Base.Ix
import Base.Primops
import Base.Sized
import Base.State
import Prelude

newtype UArray i e = UArray (Array i e)
newtype STArray s i e = STArray (Array i e)
newtype STUArray s i e = STUArray (Array i e)
newtype IOArray i e = IOArray (STArray RealWorld i e)
newtype IOUArray i e = IOUArray (STUArray RealWorld i e)

-- | How to wrap an array, what fills its gaps, and whether its elements are evaluated.
data Representation a i e = Representation (Array i e -> a i e) e Bool

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  asBoxed :: a i e -> Array i e
  representation :: Representation a i e

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  newArray_ limits = newArray limits (errorWithoutStackTrace "MArray: undefined array element")

-- | Gives a builder the filler of gaps, and what to do to each element before it is stored.
buildArray :: IArray a e => (e -> (forall b. e -> b -> b) -> Array i e) -> a i e
buildArray build = case representation of
  Representation wrap blank strict -> wrap (build blank (\x -> if strict then seq x else id))

newCells :: Ix i => (i, i) -> e -> ST s (Array i e)
newCells (low, high) x = ST (\s -> case rangeSize (low, high) of
  count@(I# size)
    | count < 0 -> errorWithoutStackTrace "Negative range size"
    | otherwise -> case newArray# size x s of
        (# t, cells #) -> let !a = Array low high count cells in (# t, a #))

boundsOfCells :: Array i e -> ST s (i, i)
boundsOfCells a = pure $! Boxed.bounds a

countOfCells :: Array i e -> ST s Int
countOfCells (Array _ _ count _) = pure count

-- | Where GHC would touch memory outside the array, the machine fails.
within :: Int -> Int -> Int
within count position
  | position >= 0 && position < count = position
  | otherwise = errorWithoutStackTrace "Error in array index"

readAt :: Array i e -> Int -> ST s e
readAt a position = ST (\s -> case a of
  Array _ _ count cells | I# n <- within count position -> readArray# cells n s)

writeAt :: Array i e -> Int -> e -> ST s ()
writeAt a position x = ST (\s -> case a of
  Array _ _ count cells | I# n <- within count position -> writeArray# cells n x s)

frozenCells :: Array i e -> ST s (Array i e)
frozenCells a = ST (\s -> case a of
  Array low high count cells -> case freezeArray# cells s of
    (# t, frozen #) -> (# t, Array low high count frozen #))

instance IArray Array e where
  bounds = Boxed.bounds
  asBoxed a = a
  representation = Representation id missingElement False

instance MArray (STArray s) e (ST s) where
  getBounds (STArray a) = boundsOfCells a
  getNumElements (STArray a) = countOfCells a
  newArray limits x = fmap STArray (newCells limits x)
  unsafeRead (STArray a) i = readAt a i
  unsafeWrite (STArray a) i x = writeAt a i x

instance MArray IOArray e IO where
  getBounds (IOArray a) = stToIO (getBounds a)
  getNumElements (IOArray a) = stToIO (getNumElements a)
  newArray limits x = stToIO (fmap IOArray (newArray limits x))
  unsafeRead (IOArray a) i = stToIO (unsafeRead a i)
  unsafeWrite (IOArray a) i x = stToIO (unsafeWrite a i x)

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  UArray a == UArray b = a == b

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare (UArray a) (UArray b) = compare a b

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec precedence (UArray a) = showsPrec precedence a

#define BLANK False
#define ELEMENT Bool
#include "Unboxed.inc"

#undef BLANK
#define BLANK minBound
#define ELEMENT Char
#include "Unboxed.inc"

#undef BLANK
#define BLANK 0
#define ELEMENT Int
#include "Unboxed.inc"
#define ELEMENT Int8
#include "Unboxed.inc"
#define ELEMENT Int16
#include "Unboxed.inc"
#define ELEMENT Int32
#include "Unboxed.inc"
#define ELEMENT Int64
#include "Unboxed.inc"
#define ELEMENT Word
#include "Unboxed.inc"
#define ELEMENT Word8
#include "Unboxed.inc"
#define ELEMENT Word16
#include "Unboxed.inc"
#define ELEMENT Word32
#include "Unboxed.inc"
#define ELEMENT Word64
#include "Unboxed.inc"
#define ELEMENT Float
#include "Unboxed.inc"
#define ELEMENT Double
#include "Unboxed.inc"
