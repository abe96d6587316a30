depth :: Int -> Int
depth 0 = 0
depth n = n `seq` 1 + depth (n - 1) -- stack

main :: IO ()
main = print (depth 1000000) -- keeps
