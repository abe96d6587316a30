-- error at line 3: the signature does not provide Ord
larger :: Eq a => a -> a -> Bool
larger x y = x > y
main = print (larger 'a' 'b')
