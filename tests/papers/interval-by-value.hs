-- Sestoft 5.1, 5.3: every function that reaches `step` is strict, so `argument` and `running` are
-- passed by value. The report's parts agree on that. No turn takes a frame.
-- fact: argument strict
-- fact: running strict
-- report: binder("running").interval == "[1,1]" and (binder("runAll").effect | contains("running?") | not)
-- report: any(.rewrites[]; .message | startswith("evaluates `argument` at once"))
-- counters: .thunks < 100 and .peak_stack_words < 4000
module Main (main) where

import System.Environment (getArgs)

costly :: Int -> Int -> Int
costly seed steps
  | steps <= 0 = seed
  | otherwise = costly (seed * 3 `mod` 101 + 1) (steps - 1)

bump, wrap :: Int -> Int
bump x = x + 3
wrap y = (y + 1) `mod` 1009

runAll :: [Int -> Int] -> Int -> Int
runAll [] final = final
runAll (step : later) running = let argument = costly running 2 in runAll later (step argument)

main :: IO ()
main = do
  n <- length <$> getArgs
  print (runAll [if even i then bump else wrap | i <- [1 .. n + 10000]] 1)
