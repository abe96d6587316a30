{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- Nothing else refers to the tree or to the list, so the machine builds each new node in the old
-- one. Compare `run --optimise --stats=counts.txt` with and without `--disable=recycle`.

import Data.List (foldl')
import GHC.Exts ((*#), (+#), (-#), (<#), (<=#), (==#), (>#), Int (I#), Int#,
                 remInt#)

data Tree = Tip | Bin !Tree !Int !Tree

insert :: Tree -> Int -> Tree
insert tree (I# x) = insert' tree x

insert' :: Tree -> Int# -> Tree
insert' tree x = case tree of
  Tip -> Bin Tip x1 Tip
  Bin left y@(I# y#) right
    | 1# <- x <# y# -> Bin (insert' left x) y right
    | 1# <- x ># y# -> Bin left y (insert' right x)
    | otherwise -> tree
  where x1 = I# x

depth :: Tree -> Int
depth x = I# (depth' x)

depth' :: Tree -> Int#
depth' Tip = 0#
depth' (Bin left _ right) =
  let !r = depth' left
      !r1 = depth' right
  in case r <=# r1 of
       1# -> 1# +# r1
       _ -> 1# +# r

turn :: [Int] -> [Int] -> [Int]
turn done [] = done
turn done (x : rest) = turn (x : done) rest

main :: IO ()
main =
  print
    (depth
      (foldl' insert Tip
        (turn []
          (let run' 0# i =
                 let !r = remInt# (i *# i) 1009#
                 in I# (r +# 1009# *# (r <# 0#)) : (case i ==# 5000# of
                      1# -> []
                      _ -> run' 255# (i +# 1#))
               run' left i =
                 let !x = case i ==# 5000# of
                       1# -> []
                       _ -> run' (left -# 1#) (i +# 1#)
                     !r = remInt# (i *# i) 1009#
                 in I# (r +# 1009# *# (r <# 0#)) : x
           in run' 255# 1#))))
