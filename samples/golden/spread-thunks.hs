{-# LANGUAGE MagicHash #-}

-- Most candidates fail the inner loop. They get no box, and no thunk for the candidates after them.
module Main (main) where

import GHC.Exts ((+#), (/=#), (==#), (>#), Int (I#), Int#, remInt#)

coprimes :: [Int] -> Int# -> [Int]
coprimes divisors limit
  | 1# <- 1# ># limit = []
  | otherwise =
    let go' i = go divisors
          where
            x
              | 1# <- i ==# limit = []
              | otherwise = go' (i +# 1#)
            go [] = I# i : (case i ==# limit of
              1# -> []
              _ -> go' (i +# 1#))
            go (I# x# : xs)
              | 1# <- remInt i x# /=# 0# = go xs
              | otherwise = x
    in go' 1#

remInt :: Int# -> Int# -> Int#
remInt x y
  | 1# <- y ># 0# = remInt# x y
  | otherwise = case quotRem (I# x) (I# y) of (_, I# y#) -> y#

main :: IO ()
main =
  mapM_
    (\s -> print (case s of I# limit -> coprimes [2, 3, 5, 7] limit))
    [20, 40]
