-- What grows on the stack, and lists that are kept. `fix` ends the first three.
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

main :: IO ()
main = do
  print (foldr (\n rest -> n * n + rest) 0 [1 .. 100000 :: Int])
  _ <- mapM (\n -> when (n < 0) (print n)) [1 .. 100000 :: Int]
  replicateM 100000 (return ())
  print (foldr (\x rest -> x - rest) 0 [1 .. 100000 :: Int])
  print (depth [1 .. 100000], spread [1 .. 100000], history [1 .. 100000])
  print (codes !! 100000)
  print (head codes)
