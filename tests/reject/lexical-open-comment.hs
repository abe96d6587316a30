-- error at line 3: the outer comment is never closed
main = return ()
{- one {- two -}
