{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- GHC -O computes `x * x` once for each x. It could not once the inner loop had unboxed it.
module Main (main) where

import GHC.Exts ((*#), (+#), (==#), (>#), Int (I#), Int#)

triangles :: Int -> Int
triangles (I# n) = I# (triangles' n)

triangles' :: Int# -> Int#
triangles' n
  | 1# <- 1# ># n = 0#
  | otherwise =
    let go' i s =
          let !n1 = i *# i
          in case i ># n of
               1# -> case i ==# n of
                 1# -> s
                 _ -> go' (i +# 1#) s
               _ ->
                 let go'1 i1 s1 =
                       let !n2 = n1 +# i1 *# i1
                       in case i1 ># n of
                            1# -> case i1 ==# n of
                              1# -> case i ==# n of
                                1# -> s1
                                _ -> go' (i +# 1#) s1
                              _ -> go'1 (i1 +# 1#) s1
                            _ ->
                              let go'2 i2 s2
                                    | 1# <- n2 ==# i2 *# i2 =
                                      let !n3 = s2 +# 1#
                                      in case i2 ==# n of
                                           1# -> case i1 ==# n of
                                             1# -> case i ==# n of
                                               1# -> n3
                                               _ -> go' (i +# 1#) n3
                                             _ -> go'1 (i1 +# 1#) n3
                                           _ -> go'2 (i2 +# 1#) n3
                                    | 1# <- i2 ==# n = case i1 ==# n of
                                      1# -> case i ==# n of
                                        1# -> s2
                                        _ -> go' (i +# 1#) s2
                                      _ -> go'1 (i1 +# 1#) s2
                                    | otherwise = go'2 (i2 +# 1#) s2
                              in go'2 i1 s1
                 in go'1 i s
    in go' 1# 0#

main :: IO ()
main = print (triangles 30)
