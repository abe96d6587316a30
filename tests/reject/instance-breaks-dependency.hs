-- error at line 5: the container cannot have two element types
{-# LANGUAGE FunctionalDependencies #-}
class Holds c e | c -> e where first :: c -> e
instance Holds Bool Int where first _ = 0
instance Holds Bool Char where first _ = 'x'
main = print (first True)
