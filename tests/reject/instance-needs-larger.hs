-- error at line 5: each instance needs one for a larger type
{-# LANGUAGE FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
newtype Nest a = Nest (Maybe (Nest [a]))
deriving instance Show (Nest [a]) => Show (Nest a)
main = print (Nest Nothing :: Nest ())
