-- error at line 3: the strategy does not fit the type
{-# LANGUAGE DerivingStrategies #-}
data Pair = Pair Int Int deriving newtype Show
newtype Size = Size Int deriving newtype Show
newtype Count = Count Int deriving stock Num

main = return ()
