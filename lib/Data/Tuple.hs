-- | Pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap) where

import Base.Basics

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
