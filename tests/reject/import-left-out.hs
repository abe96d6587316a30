-- error at line 2: base has hGetBuf, and the library does not
import System.IO (hGetBuf)
main = return ()
