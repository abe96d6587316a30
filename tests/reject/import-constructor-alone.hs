-- error at line 2: a constructor is imported with its type
import Data.Maybe (Just)
main = return ()
