-- error at line 8: lines count as in the file, whatever cpp removed
{-# LANGUAGE CPP #-}
#if 0
not
Haskell
#endif
main =
  missing
