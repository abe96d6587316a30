-- error at line 4: a synonym must have all its arguments
type Twice a = (a, a)
data Wrap f = Wrap (f Int)
value :: Wrap Twice
value = undefined
main = return ()
