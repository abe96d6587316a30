-- With no argument this only builds and consumes its data. An argument adds a stage, and
-- tests/memory.sh compares the counters.
import Data.Array
import Data.Tuple (swap)
import System.Environment (getArgs)

data Tree = Tip | Bin !Tree !Int !Tree

insert :: Int -> Tree -> Tree
insert x Tip = Bin Tip x Tip
insert x t@(Bin l y r)
  | x < y = Bin (insert x l) y r
  | x > y = Bin l y (insert x r)
  | otherwise = t

size :: Tree -> Int
size Tip = 0
size (Bin l _ r) = size l + 1 + size r

grow :: Int -> Tree -> Tree
grow 0 t = t
grow n t = grow (n - 1) $! insert (n * 7919 `mod` 1000) t

{-# NOINLINE upTo #-}
upTo :: Int -> [Int] -> [Int]
upTo 0 acc = acc
upTo n acc = upTo (n - 1) (n : acc)

{-# NOINLINE double #-}
double :: [Int] -> [Int]
double [] = []
double (x : xs) = let y = 2 * x; ys = double xs in y `seq` ys `seq` y : ys

{-# NOINLINE swapOnce #-}
swapOnce :: (Int, Int) -> (Int, Int)
swapOnce = swap

swaps :: Int -> (Int, Int) -> (Int, Int)
swaps 0 p = p
swaps n p = swaps (n - 1) $! swapOnce p

fill :: Int -> Array Int Int -> Array Int Int
fill 0 a = a
fill n a = fill (n - 1) $! a // [(n, n)]

{-# NOINLINE total #-}
total :: [Int] -> Int
total = go 0
  where
    go acc [] = acc
    go acc (x : xs) = acc `seq` go (acc + x) xs

main :: IO ()
main = do
  stages <- getArgs
  let n = 100000 + length stages - length stages
      turns stage = if stage `elem` stages then n else 0
      list = upTo n []
  print $! total
    (if turns "reverse" > 0 then reverse list else if turns "map" > 0 then double list else list)
  print (fst (swaps (turns "swap") (n, 1)))
  print (size (grow (1000 + turns "insert") Tip))
  print (fill (turns "array" `div` 100) (listArray (0, n) (repeat 0)) ! 5)
  -- The same functions, on shared data.
  let shared = upTo 3 []
      small = listArray (0, 2) shared
      tree = grow 2 Tip
  print (reverse shared, double shared, shared, elems (fill 1 small), elems small)
  print (size (grow 5 tree), size tree)
