import Steps

foreign import ccall "abs" magnitude :: Int -> Int

total :: Int -> Int -> Int
total done 0 = done
total done n = total (done + step n) (n - 1)

unused = 'u'

main :: IO ()
main = print (total 0 (magnitude 10), countUp 0 3)
