{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- GHC -O builds no list for any of these. It would after a loop of ours took one part, so each
-- pipeline stays whole. Only `small` is ours, with its lists unrolled.
module Main (main) where

import Control.Monad (guard)
import GHC.Exts ((*#), (+#), (==#), Char (C#), Int (I#), andI#, eqChar#, ord#,
                 remInt#, uncheckedIShiftRA#)

data Colour = Red | Green | Blue deriving (Enum, Bounded)

letters, colours, pairs, monadic, listed, small :: Int -> Int
letters n =
  sum
    (concatMap
      (\i ->
        map (\(C# x#) -> case i of I# i# -> I# (ord# x# *# i#)) ['a' .. 'j'])
      [1 .. n])
colours n =
  sum
    [ let !(I# n#) = fromEnum c
          !(I# i#) = i
      in I# (n# +# i#)
    | i <- [1 .. n]
    , c <- ([minBound .. maxBound] :: [Colour])
    ]
pairs n = sum (concat [[i, I# (i# +# 1#)] | i@(I# i#) <- [1 .. n]])
monadic n = sum (do
  i <- [1 .. n]
  let !(I# i#) = i
      !b = case remInt# i# 2# ==# 0# of
        1# -> False
        _ -> True
   in guard b
  return i)
listed n = if n `elem` [1, 5, 9, 13, 17, 21, 25, 29, 33, 37, 41, 45, 49] then 1 else 0
small (I# n#) =
  let !n = andI# n# 7#
      !n1 = 0# +# n# *# n# +# n *# n
      next n1# = I# (n1 +# n1#)
      !(C# c#) = toEnum (I# (n# +# 96#))
      next1 = let !n2 = uncheckedIShiftRA# n# 2# in next (0# +# n2 *# n2)
  in case eqChar# c# 'a'# of
       1# -> next1
       _
         | 1# <- eqChar# c# 'e'# -> next2
         | 1# <- eqChar# c# 'i'# -> next2
         | 1# <- eqChar# c# 'o'# -> next2
         | 1# <- eqChar# c# 'u'# -> next2
         | otherwise -> next 0#
         where next2 = next1

main :: IO ()
main = print [f n | f <- [letters, colours, pairs, monadic, listed, small], n <- [-9, 9]]
