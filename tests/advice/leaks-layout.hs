module Main (main) where

-- | The blocks that start after a bang move with it.
total :: Int -> [Int] -> Int
total acc xs = case xs of []     -> acc  -- done

-- A comment does not end the block.
                          y : ys -> total (acc + y) ys

tabbed :: Int -> Int -> Int
tabbed acc n =	let a = n - 1
		    b = 1
		in if n == 0 then acc else tabbed (acc + b) a

lambda :: Int -> [Int] -> Int
lambda = \acc xs -> if null xs then acc else lambda (acc + 1) (tail xs)

main :: IO ()
main = print (foldl (+) 0 [1 .. 1000 :: Int]) >> do print (total 0 [1 .. 1000])
                                                    print (tabbed 0 1000, lambda 0 [1 .. 1000])
