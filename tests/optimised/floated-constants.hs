-- GHC -O can float the costly part out of each function. Fusing that part with the rest would
-- compute it at each call.
module Main (main) where

data Tree = Leaf Int | Node Tree Tree

fib :: Int -> Integer
fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2)

slow :: Int -> Int
slow n = fromInteger (fib (10 + n `mod` 2))

grow :: Int -> Tree
grow 0 = Leaf (slow 0)
grow n = Node (grow (n - 1)) (Leaf (slow n))

weigh :: Int -> Tree -> Int
weigh k (Leaf n) = k * n
weigh k (Node left right) = weigh k left + weigh k right

rounds :: [Int] -> [(Int, Int)]
rounds [] = []
rounds (n : rest) = (n, slow n) : rounds rest

players :: [Int]
players = [3, 1, 4, 1, 5, 9, 2, 6]

describe :: (Int, Int) -> String
describe (n, score) = show n ++ ": " ++ show score ++ "\n"

constantTree, constantTable, tableAfterEntry :: Int -> Int
constantTree k = weigh k (grow 20)
constantTable k = maybe 0 id (lookup (k `mod` 20) [(i, slow i) | i <- [0 .. 19]])
tableAfterEntry k = maybe 0 id (lookup (k `mod` 20) ((k, k) : [(i, slow i) | i <- [0 .. 19]]))

chosenGame :: Int -> Int
chosenGame k = length ("game\n" ++ concat (map describe (rounds field)))
  where
    field = if show k == "0" then players ++ players else players

constantText :: Int -> Int
constantText k = length (filter (== toEnum (48 + k `mod` 10)) (show (product [1 .. 100 :: Integer])))

-- GHC fuses this one whole. A loop of ours for its inner generators would build their list.
isHypotenuse :: Int -> Bool
isHypotenuse k = k `elem` [z | x <- [1 .. 9], y <- [x .. 12], z <- [y .. 15], x * x + y * y == z * z]

main :: IO ()
main = do
  print (sum (map constantTree [1 .. 1000]))
  print (sum (map constantTable [1 .. 1000]))
  print (sum (map tableAfterEntry [1 .. 1000]))
  print (sum (map chosenGame [1 .. 1000]))
  print (sum (map constantText [1 .. 1000]))
  print (length (filter isHypotenuse [1 .. 1000]))
