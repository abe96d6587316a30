{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- The tree is built only to be summed, so it need not be built at all.
module Main (main) where

import GHC.Exts ((*#), (+#), (-#), Int (I#), Int#)

data Tree = Leaf Int | Node Tree Tree

main :: IO ()
main = print (totalOfGrow 16 1)

totalOfGrow :: Int -> Int -> Int
totalOfGrow (I# depth) (I# seed) = I# (totalOfGrow' depth seed)

totalOfGrow' :: Int# -> Int# -> Int#
totalOfGrow' 0# seed = seed
totalOfGrow' depth seed =
  let !r = totalOfGrow' (depth -# 1#) (2# *# seed)
  in r +# totalOfGrow' (depth -# 1#) (2# *# seed +# 1#)
