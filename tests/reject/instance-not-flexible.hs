-- error at line 3: the head needs FlexibleInstances
class Named a where name :: a -> String
instance Named [Char] where name = id
main = putStrLn (name "x")
