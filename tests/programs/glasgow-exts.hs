-- An old-style program: the flag instead of named extensions, and primitives from GHC.Base.
{-# OPTIONS -fglasgow-exts #-}
import GHC.Base
import GHC.Prim
import Debug.Trace

(!) :: Int -> Int
(!) n = product [1 .. n]

staged :: Int -> Int -> Int
staged n = trace "staged" n `seq` (+ n)

scaled :: Int -> Int -> Int
scaled (I# x) (I# n) = I# (word2Int# (shiftL# (int2Word# x) n))

main :: IO ()
main = print ((4 !), map (1 `staged`) [1, 2], scaled 3 2, scaled 3 64)
