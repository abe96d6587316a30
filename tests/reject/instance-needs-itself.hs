-- error at line 5: the evidence would be cyclic
{-# LANGUAGE StandaloneDeriving, UndecidableInstances #-}
newtype Fix f = In (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)
main = print (In Nothing)
