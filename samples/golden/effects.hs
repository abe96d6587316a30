{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- What the order of a callee's evaluations says about the thunks that are made for it.

import GHC.Exts ((*#), (+#), (-#), (<#), (==#), (>#), Int (I#), Int#, quotInt#,
                 remInt#)
import System.Environment (getArgs)

-- Needs one of `low` and `high`, whichever way it goes.
settle :: Int# -> Int# -> Int# -> Int#
settle n low high = go n
  where
    go n1
      | 1# <- n1 <# 0# = low
      | 1# <- n1 ==# 0# = high
      | otherwise = go (n1 -# 2#)

-- Evaluates `second` only after `first`.
ordered :: Int# -> [Int] -> Int# -> Int#
ordered n first second = go n
  where
    go n1
      | 1# <- n1 ># 9# = go (n1 -# 10#)
      | 1# <- n1 ==# 0# = 0#
      | otherwise = case first of
        [] -> 1#
        _ : _ -> second

total :: Int# -> [Int] -> Int#
total n xs
  | 1# <- n <# 10# = next 0#
  | otherwise =
    let !r = remInt# n 7#
        !n1 = r +# 7# *# (r <# 0#)
        !n2 = case 1# ># n1 of
          1# -> 1
          _ ->
            let go' i s =
                  let !n3 = s *# i
                  in case i ==# n1 of
                       1# -> I# n3
                       _ -> go' (i +# 1#) n3
            in go' 1# 1#
    in case n <# 100# of
         1# ->
           let !(I# n#) = n2
               !below = n# <# 0#
           in next (n# +# (quotInt# (n# +# below) 10# -# below))
         _ -> case n2 of I# n# -> next (n# *# 2#)
  where
    next n# =
      let !r = go' xs 0#
          !r1 = settle n r r
      in n# +# r1 +# ordered n xs (n *# n)
      where
        go' [] s = s
        go' (I# x# : xs1) s = go' xs1 (s +# x#)

main :: IO ()
main = do
  extra <- fmap length getArgs
  print
    [ let !(I# n#) = n
          !(I# extra#) = extra
          !xs = [1 .. n]
      in I# (total (n# +# extra#) xs)
    | n <- [5, 50, 501]
    ]
