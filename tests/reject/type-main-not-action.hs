-- error at line 3: main is not an IO action
main :: Int
main = 3
