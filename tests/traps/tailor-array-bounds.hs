-- The faster forms of `!` fail where it does, also for indices whose distance overflows.
import Control.Exception
import Data.Array

row :: Array Int Char -> Int -> Char
row table i = table ! i

cell :: Array (Int, Int) Char -> Int -> Int -> Char
cell table i j = table ! (i, j)

attempt :: Char -> IO ()
attempt c = try (evaluate c) >>= putChar . either failed id
  where
    failed :: SomeException -> Char
    failed _ = '-'

main :: IO ()
main = do
  let indices = [minBound, -2, -1, 0, 1, 2, maxBound]
  mapM_ (attempt . row (listArray (-1, 1) ['a', undefined, 'c'])) indices
  mapM_ (attempt . row (listArray (maxBound - 1, maxBound) "de")) indices
  mapM_ (attempt . row (listArray (1, 0) "")) indices
  putStrLn ""
  sequence_ [attempt (cell (listArray ((0, -1), (1, 0)) "fghi") i j) | i <- [-1 .. 2], j <- [-2 .. 1]]
  putStrLn ""
