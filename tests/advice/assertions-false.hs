-- thunkwise: strict acc
total :: Int -> [Int] -> Maybe Int
total _ [] = Nothing
total acc [x] = Just $! acc + x
total acc (x : xs) = total (acc + x) xs

-- thunkwise: strict count
count n [] = n
count n (_ : xs) = count (n + 1) xs

-- thunkwise: once n
-- thunkwise: absent n
square :: Int -> Int
square n = n * n

pair :: Int -> (Int, Int)
pair n = (n, 0) -- thunkwise: strict n

-- thunkwise: one-shot y
twice :: Int -> Int
twice k = f 1 + f 2
  where
    f = \y -> y + k

-- thunkwise: strict sqaure
-- thunkwise: lazy square
-- thunkwise: strict
main :: IO ()
main = print (total 0 [1, 2], count (0 :: Int) "ab", square 2, pair 1, twice 1)
