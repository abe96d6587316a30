-- error at line 2: no use could fix the variable
width :: Show a => Int
width = 3
main = return ()
