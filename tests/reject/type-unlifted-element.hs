-- error at line 4: a list cannot hold an unlifted value
{-# LANGUAGE MagicHash #-}
import GHC.Exts
main = print (length [1#])
