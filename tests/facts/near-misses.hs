-- Each looks like a case that is proved, and is not one.
-- fact: twice many
-- fact: shared many
-- fact: inner many
-- fact: skipped lazy
-- fact: unread lazy
import System.Environment (getArgs)

data Rose = Node Int [Rose]

-- Two turns, of which one may take `a` and the other `b`.
fork :: Int -> Int -> Int -> Int
fork c a b
  | c <= 0 = a
  | c == 1 = b
  | otherwise = fork (c - 2) a b + fork (c - 1) a b

-- The last turn gets `a` in both places.
merge :: Int -> Int -> Int -> Int
merge c a b
  | c <= 0 = a + b
  | otherwise = merge (c - 1) a a

-- The outer list becomes an inner one, which is read twice.
weigh :: Rose -> Int
weigh (Node n kids) = n + sum (map weigh kids) + sum (map weigh kids)

runAll :: [Int -> Int] -> Int -> Int
runAll [] final = final
runAll (step : later) n = let skipped = n * 3 in runAll later (step skipped)

use :: Int -> [Int]
use k =
  let twice = k * 7
      shared = k * 5
      inner = Node k []
      unread = k * 9
  in [fork 2 twice twice, merge 1 shared 0, weigh (Node 1 [inner]), length [unread, k]]

main :: IO ()
main = do
  n <- length <$> getArgs
  print (use (n + 1), runAll [(+ 1), const 2] n)
