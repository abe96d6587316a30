-- error at line 3: the clauses of f differ in their parameters
f 1 = 1
f 1 2 = 2
main = return ()
