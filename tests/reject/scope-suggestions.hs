-- error at line 2: a misspelt name, and one that needs an import
main = pritn (sort [2, 1])
