-- error at line 2: with spaces, @ is an operator
f (xs @ (_ : _)) = xs
main = print (f [1])
