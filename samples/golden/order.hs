{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

import GHC.Exts ((*#), (+#), (-#), (<#), (>#), Int (I#), Int#, quotInt#)

-- `spread` needs every element of `squares`, so a copy of `squares` makes no thunks for them.
-- `length` needs none, and calls the original.
squares :: Int -> Int -> [Int]
squares (I# from) (I# to) = squares' from to

squares' :: Int# -> Int# -> [Int]
squares' from to
  | 1# <- from ># to = []
  | otherwise = gcd (I# (from *# from)) 5040 : squares' (from +# 1#) to

squaresEager :: Int -> Int -> [Int]
squaresEager (I# from) (I# to) = squaresEager' from to

squaresEager' :: Int# -> Int# -> [Int]
squaresEager' from to = run' 255# from to
  where
    run' left from1 to1
      | 1# <- from1 ># to1 = []
      | otherwise =
        let !n = gcd (I# (from1 *# from1)) 5040
        in case left of
             0# -> n : run' 255# (from1 +# 1#) to1
             _ -> let !xs = run' (left -# 1#) (from1 +# 1#) to1 in n : xs

spread :: [Int] -> Int
spread xs = I# (spread' xs)

spread' :: [Int] -> Int#
spread' xs =
  let !(I# n#) = maximum xs
      go' [] s = case length xs of I# n1# -> n# -# divInt s n1#
      go' (I# x# : xs1) s = go' xs1 (s +# x#)
  in go' xs 0#

divInt :: Int# -> Int# -> Int#
divInt x y
  | 1# <- y ># 0# = let !below = x <# 0# in quotInt# (x +# below) y -# below
  | otherwise = case divMod (I# x) (I# y) of (I# x#, _) -> x#

-- `depth` has evaluated its argument by the time that it returns.
depth :: [Int] -> Int#
depth [] = 0#
depth (_ : rest) = 1# +# depth rest

checked :: [Int] -> Int -> Int
checked xs (I# n) = I# (checked' xs n)

checked' :: [Int] -> Int# -> Int#
checked' xs n
  | 1# <- depth xs ># n = n
  | otherwise = checked' xs (n -# 1#)

main :: IO ()
main =
  print
    (spread (squaresEager 1 1000), length (squares 1 10), checked [1, 2, 3] 5)
