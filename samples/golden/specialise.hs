{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- `power` is overloaded, and used only at Int.
module Main (main) where

import GHC.Exts ((*#), (+#), (-#), (<#), (==#), Int (I#), Int#, quotInt#,
                 remInt#)

power :: Int -> Int -> Int
power (I# base) (I# n) = I# (power' base n)

power' :: Int# -> Int# -> Int#
power' base n
  | 1# <- n ==# 0# = 1#
  | 1# <- remInt# n 2# ==# 0# =
    let !below = n <# 0#
    in power' (base *# base) (quotInt# (n +# below) 2# -# below)
  | otherwise = base *# power' base (n -# 1#)

main :: IO ()
main = print (power 3 20)
