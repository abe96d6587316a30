{-# LANGUAGE MagicHash #-}

-- The fields become strict. Left as written, `carry` would then take a frame for each element.
module Main (main) where

import GHC.Exts (Int (I#))

data Gauge = Gauge !Int !Int

carry :: [Int] -> Int -> Int
carry [] level@(I# _) = level
carry (_ : rest) level@(I# _) = carry rest level
{-# NOINLINE carry #-}

main :: IO ()
main = print (carry [1 .. 1000] 3)
