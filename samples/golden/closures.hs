{-# LANGUAGE MagicHash #-}

import GHC.Exts ((*#), (+#), (==#), (>=#), Int (I#), Int#, remInt#,
                 uncheckedIShiftRA#)

-- Only one function is ever stored in a `Rule`. Its call becomes a known call, which is then seen to
-- be strict, and is inlined.
data Rule = Rule {limit :: !Int, next :: Int -> Int}

collatz :: Int -> Int
collatz (I# n) = I# (collatz' n)

collatz' :: Int# -> Int#
collatz' n
  | 1# <- remInt# n 2# ==# 0# = uncheckedIShiftRA# n 1#
  | otherwise = 3# *# n +# 1#

steps :: Rule -> Int# -> Int# -> Int#
steps rule count n
  | 1# <- n ==# 1# = count
  | otherwise = case rule of
    Rule (I# limit#) _ -> case count >=# limit# of
      1# -> count
      _ -> steps rule (count +# 1#) (collatz' n)

main :: IO ()
main =
  print [I# (steps rule 0# 27#) | rule <- [Rule 50 collatz, Rule 500 collatz]]
