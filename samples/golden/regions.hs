{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

import GHC.Exts ((*#), (+#), (<#), (==#), Int (I#), Int#)

-- The shapes that `fits` builds are dead when `area` returns, so the machine keeps them on its
-- stack. What `grow` builds is its result.
data Shape = Square !Int | Beside Shape Shape

area :: Shape -> Int
area x = I# (area' x)

area' :: Shape -> Int#
area' (Square (I# side#)) = side# *# side#
area' (Beside left right) = let !r = area' left in r +# area' right

main :: IO ()
main =
  print
    ( let go' i s = case area' pair of
            0# -> case i ==# 1000# of
              1# -> s1
              _ -> go' (i +# 1#) s
            r
              | 1# <- r <# 5000# ->
                let !n = s +# 1#
                in case i ==# 1000# of
                     1# -> I# n
                     _ -> go' (i +# 1#) n
              | 1# <- i ==# 1000# -> s1
              | otherwise -> go' (i +# 1#) s
            where
              s1 = I# s
              small = Square (I# i)
              pair = Beside small small
      in go' 0# 0#
    , area
        (let x = Square 1
             go' i = Beside (Square (I# i)) (case i ==# 10# of
               1# -> x
               _ -> go' (i +# 1#))
         in go' 1#)
    )
