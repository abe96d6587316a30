-- Ottens 6, 9: all four constructors that `split` returns go into a region of `use`. `stall` has a
-- thunk for the first field, which makes such a call itself, so its other fields go to the heap.
-- counters: .words_on_stack >= 13000 and .words_allocated < 1000
-- dump: hosts-fields
module Main (main) where

import System.Environment (getArgs)

data P = P !Int !Int

data Parts = Whole | Parts P P P

{-# NOINLINE split #-}
split :: Int -> Parts
split i = if i < 0 then Whole else Parts (P i i) (P 1 i) (P i 2)

{-# NOINLINE stall #-}
stall :: Int -> Parts
stall i = if i < 0 then Whole else Parts (case use (split (i + 50)) of n -> P n n) (P 3 i) (P i 4)

use :: Parts -> Int
use (Parts (P a b) (P c d) (P e f)) = a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f
use Whole = 0
{-# INLINE use #-}

main :: IO ()
main = do
  n <- length <$> getArgs
  print (sum [use (split i) | i <- [1 .. n + 1000]])
  print (sum [use (stall i) | i <- [1 .. n + 10]])
