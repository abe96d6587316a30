-- error at line 3: and independent errors at lines 5 and 7
a :: Int
a = "one"
b :: Bool
b = not True False
c :: [Int] -> Int
c xs ys = length xs
main = print a
