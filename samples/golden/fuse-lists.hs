{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- Three lists are built, each to be walked once. They become one loop over unboxed numbers.
module Main (main) where

import GHC.Exts ((*#), (+#), (==#), (>#), Int (I#), Int#, remInt#)

sumOfOddSquares :: Int# -> Int#
sumOfOddSquares n
  | 1# <- 1# ># n = 0#
  | otherwise =
    let go' i s
          | 1# <- remInt# i 2# ==# 0# = case i ==# n of
            1# -> s
            _ -> go' (i +# 1#) s
          | otherwise =
            let !n1 = s +# i *# i
            in case i ==# n of
                 1# -> n1
                 _ -> go' (i +# 1#) n1
    in go' 1# 0#

main :: IO ()
main = mapM_ (\s -> print (case s of I# n -> I# (sumOfOddSquares n))) [10, 1000]
