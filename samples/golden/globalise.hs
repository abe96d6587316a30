{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

import GHC.Exts ((*#), (+#), (-#), (<#), (==#), (>#), Int (I#), Int#, remInt#)

-- `base` and `modulus` never change, so the loop need not pass them on. In `ways` they are not lifted,
-- since that loop is no jump; on the machine they stay in global registers.
power :: Int -> Int -> Int -> Int -> Int
power (I# base) (I# modulus) (I# count) (I# result) =
  I# (power' base modulus count result)

power' :: Int# -> Int# -> Int# -> Int# -> Int#
power' base modulus count result = go count result
  where
    go count1 result1
      | 1# <- count1 ==# 0# = modInt result1 (modulus +# base)
      | otherwise = go (count1 -# 1#) (modInt (result1 *# base) modulus)

modInt :: Int# -> Int# -> Int#
modInt x y
  | 1# <- y ># 0# = let !r = remInt# x y in r +# y *# (r <# 0#)
  | otherwise = case divMod (I# x) (I# y) of (_, I# y#) -> y#

ways :: Int -> Int -> Int -> Int
ways (I# small) (I# large) (I# rest) = I# (ways' small large rest)

ways' :: Int# -> Int# -> Int# -> Int#
ways' small large rest
  | 1# <- rest <# small = case rest +# large ==# large of
    1# -> 1#
    _ -> 0#
  | otherwise =
    let !r = ways' small large (rest -# small)
    in r +# ways' small large (rest -# large)

main :: IO ()
main = print (power 7 1009 100000 1, ways 2 3 30)
