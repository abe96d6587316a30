{-# LANGUAGE CPP #-}

-- | Maps from Int whose values are evaluated before they are stored.
module Data.IntMap.Strict (module Data.IntMap.Strict, module Data.IntMap.Lazy) where

import Base.Balanced
import Data.IntMap.Lazy hiding
  ( singleton, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update
  , updateWithKey, updateLookupWithKey, alter, alterF, updateMin, updateMax, updateMinWithKey
  , updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey, traverseWithKey
  , traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe
  , mapMaybeWithKey, mapEither, mapEitherWithKey, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  )
import qualified Data.Map.Strict as Map
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

#define STORED storedStrictly
#include "Values.inc"
