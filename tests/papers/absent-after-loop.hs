-- Schrijvers and Mycroft 4.1, 4.3: `spin` has the effect 0, so once its call is known to be a loop,
-- `w` is absent and its thunk goes. As written, the loop does demand it.
-- report: binder("spin").effect == "0" and (binder("w").absent | not)
-- counters: .thunks < 100
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

spin :: Int -> Int
spin x = case x of { 0 -> spin x; _ -> spin x }

guarded :: Int -> Int -> Int
guarded c w
  | c < 0 = spin w
  | c > 100 = guarded (c - 100) w
  | otherwise = c

main :: IO ()
main = do
  n <- length <$> getArgs
  print (sum [guarded i (costly i 10) | i <- [1 .. n + 1000]])
