-- `spread` needs every element of `squares`, so a copy of `squares` makes no thunks for them.
-- `length` needs none, and calls the original.
squares :: Int -> Int -> [Int]
squares from to
  | from > to = []
  | otherwise = gcd (from * from) 5040 : squares (from + 1) to

spread :: [Int] -> Int
spread xs = maximum xs - sum xs `div` length xs

-- `depth` has evaluated its argument by the time that it returns.
depth :: [Int] -> Int
depth [] = 0
depth (_ : rest) = 1 + depth rest

checked :: [Int] -> Int -> Int
checked xs n = if depth xs > n then xs `seq` n else checked xs (n - 1)

main :: IO ()
main = print (spread (squares 1 1000), length (squares 1 10), checked [1, 2, 3] 5)
