-- error at line 2: only an enumeration can derive Enum
data Size = Small | Exactly Int deriving Enum
main = return ()
