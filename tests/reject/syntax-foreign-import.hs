-- error at line 2: there is no FFI
foreign import ccall "sin" sine :: Double -> Double
main = return ()
