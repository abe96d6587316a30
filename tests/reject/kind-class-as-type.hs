-- error at line 2: a class stands where a type belongs
double :: Num -> Int
double _ = 2
main = return ()
