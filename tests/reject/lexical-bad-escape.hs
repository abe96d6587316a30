-- error at line 2: there is no escape \q
main = putStrLn "a\qb"
