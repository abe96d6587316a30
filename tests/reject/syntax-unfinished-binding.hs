-- error at line 2: a block does not end in the middle of an expression
main = let a = 1; b = 2 + in print a
