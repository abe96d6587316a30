{-# LANGUAGE MagicHash #-}

-- `power` is overloaded, and used only at Int.
module Main (main) where

import GHC.Exts ((*#), (-#), (==#), Int (I#), Int#, remInt#, uncheckedIShiftRA#)

power :: Int -> Int -> Int
power (I# base) (I# n) = I# (power' base n)

power' :: Int# -> Int# -> Int#
power' base n
  | 1# <- n ==# 0# = 1#
  | 1# <- remInt# n 2# ==# 0# = power' (base *# base) (uncheckedIShiftRA# n 1#)
  | otherwise = base *# power' base (n -# 1#)

main :: IO ()
main = print (power 3 20)
