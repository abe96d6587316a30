-- error at line 3: an unclosed bracket, and later an `if` without `else`
f = [1, 2
main = print 1
g = (if True then 1)
