-- | Immutable arrays of any kind.
module Data.Array.IArray (IArray (bounds), Array, Ix (..), module Data.Array.IArray) where

import Base.Array (Array)
import qualified Base.Array as Boxed
import Base.ArrayClasses
import Base.Ix
import Prelude

infixl 9 !, //

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs =
  buildArray (\blank stored -> Boxed.arrayOver blank limits [stored x p | p@(_, x) <- pairs])

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits xs = buildArray (\blank stored ->
  Boxed.listArray limits (foldr (\x rest -> stored x (x : rest)) (repeat blank) xs))

accumArray :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> [(i, e')] -> a i e
accumArray f initial limits pairs =
  buildArray (\_ stored -> filled stored (Boxed.accumArray f initial limits pairs))
  where
    filled stored = if rangeSize limits > 0 then stored initial else id

(!) :: (IArray a e, Ix i) => a i e -> i -> e
(!) !a i = asBoxed a Boxed.! i

indices :: (IArray a e, Ix i) => a i e -> [i]
indices a = range (bounds a)
{-# ANN indices "ghc-fuses-result" #-}

elems :: (IArray a e, Ix i) => a i e -> [e]
elems a = Boxed.elems (asBoxed a)
{-# ANN elems "ghc-fuses-result" #-}

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs a = Boxed.assocs (asBoxed a)
{-# ANN assocs "ghc-fuses-result" #-}

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
(//) !a pairs = buildArray (\_ stored -> asBoxed a Boxed.// [stored x p | p@(_, x) <- pairs])
{-# ANN (//) "needs-list" #-}

accum :: (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(i, e')] -> a i e
accum f a pairs = buildArray (\_ _ -> Boxed.accum f (asBoxed a) pairs)

amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f a = listArray (bounds a) (map f (elems a))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f a = listArray limits [a ! f i | i <- range limits]
