-- error at line 2: GADTs is refused by name
{-# LANGUAGE LambdaCase, GADTs #-}
main = return ()
