-- error at line 3: no constructor has both fields
data Shape = Circle { radius :: Int } | Square { side :: Int }
grow s = s { radius = 1, side = 2 }
main = return ()
