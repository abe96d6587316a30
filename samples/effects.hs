-- What the order of a callee's evaluations says about the thunks that are made for it.
import System.Environment (getArgs)

-- Needs `cost` only on some paths, so it is inlined, and `cost` is computed there.
charge :: Int -> Int -> Int
charge weight cost
  | weight < 10 = 0
  | weight < 100 = cost + cost `div` 10
  | otherwise = cost * 2

-- Needs one of `low` and `high`, whichever way it goes.
settle :: Int -> Int -> Int -> Int
settle n low high
  | n < 0 = low
  | n == 0 = high
  | otherwise = settle (n - 2) low high

-- Evaluates `second` only after `first`.
ordered :: Int -> [Int] -> Int -> Int
ordered n first second
  | n > 9 = ordered (n - 10) first second
  | n == 0 = 0
  | null first = 1
  | otherwise = second

total :: Int -> [Int] -> Int
total n xs =
  charge n (product [1 .. n `mod` 7])
    + (let both = sum xs in settle n both both)
    + ordered n xs (xs `seq` n * n)

main :: IO ()
main = do
  extra <- fmap length getArgs
  print [total (n + extra) [1 .. n] | n <- [5, 50, 501]]
