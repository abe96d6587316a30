-- error at line 3: a strict field is left out
data Account = Account { owner :: String, balance :: !Int }
fresh = Account { owner = "nobody" }
main = return ()
