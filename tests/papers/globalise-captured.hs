-- Sestoft 7.8, first experiment, with every call made strict: `f`, `l`, `k`, `x` and `i` each get a
-- global variable, the captured `k` included.
-- report: [binder("mapS", "add", "goal").parameters[] | select(.group).name] == ["f", "l", "k", "x", "i"]
module Main (main) where

import System.Environment (getArgs)

mapS :: (Int -> Int) -> [Int] -> [Int]
mapS f l = f `seq` case l of
  [] -> []
  y : ys -> let h = f $! y; t = mapS f $! ys in h `seq` t `seq` (h : t)

add :: Int -> Int -> Int
add k x = k + x

goal :: [Int] -> [Int]
goal i = let a = mapS (add 2) i; b = mapS (add 3) i in a `seq` b `seq` (a ++ b)

main :: IO ()
main = do
  n <- length <$> getArgs
  print (goal $! [n, 1, 2])
