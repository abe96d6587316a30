-- error at line 3: the signature promises more than the body gives
pick :: a -> b -> a
pick _ y = y
main = print (pick 1 2)
