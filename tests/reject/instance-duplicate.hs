-- error at line 2: the derived instance is also written out
data Coin = Heads | Tails deriving Eq
instance Eq Coin where _ == _ = True
main = print (Heads == Tails)
