-- Fused enumerations with a step stop where the library's do, also next to the ends of Int.
module Main (main) where

stepped :: Int -> Int -> Int -> [Int]
stepped first second final = take 4 (map id [first, second .. final])

flattened :: [[Int]] -> Int
flattened rows = sum (take 3 (concat (map (filter even) rows)))

main :: IO ()
main = do
  let edges = [minBound, minBound + 1, -2, 0, 3, maxBound - 1, maxBound]
  mapM_ print [[stepped a b c | c <- edges] | a <- edges, b <- edges]
  print (flattened [[1, 2], [], 4 : 6 : undefined, undefined])
