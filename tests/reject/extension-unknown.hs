-- error at line 2: GHC has no extension of this name
{-# LANGUAGE LambdaCase, MultiwayIf #-}
main = return ()
