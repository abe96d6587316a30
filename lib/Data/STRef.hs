-- | Mutable references in ST.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Base.State
import Prelude

{-# ANN modifySTRef "strict-twin" #-}
modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef reference f = readSTRef reference >>= \x -> writeSTRef reference (f x)
modifySTRef' reference f = readSTRef reference >>= \x -> writeSTRef reference $! f x
