-- What grows on the stack, and lists that are kept. `fix` ends some.
import Control.Monad (replicateM, when)

codes :: [Int]
codes = [3, 6 ..]

depth :: [Int] -> Int
depth [] = 0
depth (_ : rest) = 1 + depth rest

spread :: [Int] -> Int
spread xs = length (filter even xs) - length xs

history :: [Int] -> [Int]
history = foldl (\past n -> past ++ [n | n `mod` 50000 == 0]) []

-- The sum is total but not cheap, and is needed only after an effect.
till :: Int -> Integer -> IO ()
till 0 takings = putStr "takings: " >> print takings
till n takings = till (n - 1) (takings + toInteger n)

main :: IO ()
main = do
  print (foldr (\n rest -> if odd n then n * n + rest else rest) 0 [1 .. 100000 :: Int])
  _ <- mapM (\n -> when (n < 0) (print n)) [1 .. 100000 :: Int]
  replicateM 100000 (return ()) >> return ()
  print (foldr (\x rest -> x - rest) 0 [1 .. 100000 :: Int])
  print (depth [1 .. 100000], spread [1 .. 100000], history [1 .. 100000])
  print (foldl1 max [1 .. 1000 :: Int])
  till 1000 0
  print (codes !! 100000)
  print (head codes)
