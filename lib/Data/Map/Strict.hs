{-# LANGUAGE CPP #-}

-- | Ordered maps whose values are evaluated before they are stored.
module Data.Map.Strict (module Data.Map.Strict, module Data.Map.Lazy) where

import Base.Balanced
import Control.Applicative (liftA3)
import Data.Map.Lazy hiding
  ( singleton, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update
  , updateWithKey, updateLookupWithKey, alter, alterF, updateAt, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith
  , differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith
  , mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, fromSet, fromList, fromListWith
  , fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  )
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

#define STORED storedStrictly
#define KEPT linkOrJoinStrictly
#include "Values.inc"
