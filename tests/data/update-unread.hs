-- No array is read, so the loop's copy for updating in place is given up, and leaves no trace.
import Data.Array

data Tape = Tape !(Array Int Int) Int

steps :: Int -> Int -> Int
steps _ _ = go 3 (Tape (listArray (0, 15) [1 ..]) 0)
  where
    go :: Int -> Tape -> Int
    go n (Tape cells _) = if n <= 0 then 1 else go (n - 1) (Tape (cells // [(n, 1)]) 1)

main :: IO ()
main = print (steps 1 2, steps 3 4)
