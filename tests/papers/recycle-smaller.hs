-- Verstoep 6.2: a `Small` fits in the dead, unique cell of a `Big`, so `shrink` allocates nothing.
-- counters: .cells_reused >= 1000 and .words_allocated < 5500
module Main (main) where

import System.Environment (getArgs)

data Big = NoBig | Big !Int !Int !Int !Big
data Small = NoSmall | Small !Int !Small

{-# NOINLINE generate #-}
generate :: Int -> Big
generate 0 = NoBig
generate i = Big i i i (generate (i - 1))

{-# NOINLINE shrink #-}
shrink :: Big -> Small -> Small
shrink NoBig done = done
shrink (Big a b c more) acc = shrink more $! Small (a + b + c) acc

total :: Small -> Int
total NoSmall = 0
total (Small v r) = v + total r

main :: IO ()
main = do
  n <- length <$> getArgs
  print (total (shrink (generate (n + 1000)) NoSmall))
