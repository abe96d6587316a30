{-# LANGUAGE CPP #-}
module Settings where

#define FACTOR 1000000
#if 0
unused = 1
#endif

scaled :: Int -> Int
scaled amount = FACTOR * (let moved = amount in moved)
