{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- Without `ghc -O`, each call would build its table again. `nth` has no constant list, and that of
-- `large` would stay in memory for good.
module Main (main) where

import GHC.Exts (Int (I#), Int#)

letter :: Int -> Char
letter n = letterTable !! n

letterTable :: String
letterTable = ['a' .. 'z']

weekday :: Int -> String
weekday n = weekdayTable !! n

weekdayTable :: [String]
weekdayTable = words "Mon Tue Wed Thu Fri Sat Sun"

nth :: Int# -> Int# -> Int
nth final n = let !xs = [1 .. final1] in xs !! n1
  where
    final1 = I# final
    n1 = I# n

large :: Int -> Int
large n = let !xs = [1 .. 10000000] in xs !! n

main :: IO ()
main =
  print
    ( map letter [7, 8]
    , map weekday [0, 6]
    , map (\(I# n) -> nth 9# n) [1, 2]
    , map large [3, 4]
    )
