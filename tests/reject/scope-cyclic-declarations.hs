-- error at line 2: a synonym and a class that lead back to themselves
type A = [B]
type B = A
class D a => C a
class C a => D a
main = return ()
