-- Each of these leaks, and a bang is proved to change nothing else.
import Control.Monad (foldM)
import Data.List (foldl')
import System.Environment (getArgs)

sumTo n = go 0 1
  where
    go acc i
      | i > n = acc
      | otherwise = go (acc + i) (i + 1)

mean :: [Double] -> Double
mean xs = total / fromIntegral count
  where
    (total, count) = foldl' (\(s, n) x -> (s + x, n + 1)) (0, 0 :: Int) xs

evensAndOdds :: (Int, Int) -> [Int] -> (Int, Int)
evensAndOdds (e, o) [] = (e, o)
evensAndOdds (e, o) (x : xs)
  | even x = evensAndOdds (e + x, o) xs
  | otherwise = evensAndOdds (e, o + x) xs

-- One bang serves both of the clauses that loop.
score :: Int -> [Bool] -> Int
score points [] = points
score points (True : rest) = score (points + 2) rest
score points (False : rest) = score (points - 1) rest

fibonacci :: Int -> Int -> Int -> Int
fibonacci 0 a _ = a
fibonacci n a b = fibonacci (n - 1) b (a + b)

countDown :: Int -> Int -> IO ()
countDown 0 acc = print acc
countDown n acc = do
  putStr ""
  countDown (n - 1) (acc + n)

data Stats = Stats {seen :: Int, squares :: Int}

observe :: Stats -> Int -> Stats
observe stats x = stats {seen = seen stats + 1, squares = squares stats + x * x}

main :: IO ()
main = do
  args <- getArgs
  let size = if null args then 100 else read (head args) :: Int
  print (sumTo size)
  print (mean [1 .. fromIntegral size])
  print (evensAndOdds (0, 0) [1 .. size])
  print (score 0 (map even [1 .. size]))
  print (fibonacci size 0 1)
  print (foldl max 0 [1 .. size])
  print (let stats = foldl' observe (Stats 0 0) [1 .. size] in (seen stats, squares stats))
  countDown size 0
  foldM (\acc x -> return (acc + x * x)) 0 [1 .. size] >>= print
