import Data.List (foldl')

readings :: Int -> [Int]
readings n = [1 .. n] -- retained

mean :: [Int] -> Int
mean xs = total `seq` total `div` count
  where
    total = foldl' (+) 0 xs
    count = length xs -- keeps

main :: IO ()
main = print (mean (readings 1000000))
