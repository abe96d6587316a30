-- error at line 2: bang patterns are not switched on
f !x = x
main = print (f 1)
