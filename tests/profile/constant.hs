from :: Int -> [Int]
from n = n `seq` (n : from (n + 1)) -- retained

naturals :: [Int]
naturals = from 0 -- keeps

main :: IO ()
main = print (naturals !! 1000000) >> print (head naturals)
