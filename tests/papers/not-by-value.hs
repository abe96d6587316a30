-- What looks like the other programs here, and is not.
module Main (main) where

import Control.Exception

-- One of the callees ignores its argument.
-- report: binder("argument").strict | not
runAll :: [Int -> Int] -> Int -> Int
runAll [] final = final
runAll (step : later) running = let argument = 100 `div` running in runAll later (step argument)

-- The only callee is strict, but its last act is to go on with the loop, which keeps its tail call.
-- counters: .peak_stack_words < 1000
countDown :: (Int -> Int) -> Int -> Int
countDown finish n
  | n == 0 = 0
  | otherwise = let rest = countDown finish (n - 1) in finish rest
{-# NOINLINE countDown #-}

same, checked :: Int -> Int
same x = x
checked y = if length (show (1 :: Int)) > 1 then y + 1 else y

-- It never returns, but what it says depends on its argument.
-- report: all(.rewrites[]; .message | contains("can only loop") | not)
search :: Int -> Int
search n = if n > 9 then complain n else search (n + 4)

complain :: Int -> Int
complain n = error (show n)

guarded :: Int -> Int -> Int
guarded c w = if c < 0 then search w else if c > 100 then guarded (c - 100) w else c

main :: IO ()
main = do
  print (runAll [const 5, (+ 1)] 0)
  print [countDown finish 20000 | finish <- [same, checked]]
  (evaluate (guarded (-1) (sum [1, 2])) >>= print) `catch` \(ErrorCall message) -> putStrLn message
