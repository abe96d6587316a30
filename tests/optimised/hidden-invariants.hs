-- GHC -O computes each marked value once: after inlining, or before it inlines the library's.
import System.Environment (getArgs)

share :: [Double] -> Double -> Double
share xs x = x / sum xs -- hoisted

rank :: Int -> [Int] -> Int
rank x xs
  | x > 3 = x + length (filter even xs) -- hoisted
  | otherwise = x - product (map (+ 1) xs) -- hoisted

shifted :: [Int] -> Int -> Int
shifted xs y = rank (2 * y) xs + 1

lowered :: [Double] -> [Double]
lowered ys = map (\y -> y - minimum ys) ys -- hoisted

main :: IO ()
main = do
  n <- (+ 10) . length <$> getArgs
  let xs = [1 .. n]
      ds = map fromIntegral xs
  print (sum (map (share ds) ds), sum [shifted xs x | x <- xs], sum (lowered ds))
