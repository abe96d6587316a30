-- thunkwise: strict total
total :: Int -> [Int] -> Int
total acc [] = acc
total acc (x : xs) = total (acc + x) xs

-- thunkwise: absent _unused
pick :: Int -> Int -> Int
pick n _unused = n -- thunkwise: strict n -- a remark may follow

apply :: (Int -> Int) -> Int
apply f = f 1

main :: IO ()
main = do
  {- thunkwise: once big, small -}
  let big = total 0 [1 .. 100]
      small = pick 1 2
  -- thunkwise: one-shot y
  print (apply (\y -> y + big + small))
