-- error at line 4: solving the context would never end
{-# LANGUAGE FlexibleContexts #-}
class Deep a where depth :: a -> Int
instance Deep [[a]] => Deep [a] where depth _ = 1
main = print (depth "x")
