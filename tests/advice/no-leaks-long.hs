-- Long loops that stay small, and structures that are meant to be large.
import Control.DeepSeq (force)
import Control.Monad.State.Strict (execState, modify')
import Data.List (foldl', sort)
import qualified Data.Map.Strict as Map

-- It is evaluated now and then.
batched :: Int -> Int -> Int
batched 0 total = total
batched n total
  | n `mod` 500 == 0 = total `seq` batched (n - 1) total
  | otherwise = batched (n - 1) (total + n)

-- It starts afresh at each space.
lastWord :: Int -> String -> Int
lastWord size [] = size
lastWord _ (' ' : rest) = lastWord 0 rest
lastWord size (_ : rest) = lastWord (size + 1) rest

primes :: [Int]
primes = 2 : filter (\n -> all ((/= 0) . mod n) (takeWhile (\p -> p * p <= n) primes)) [3 ..]

main :: IO ()
main = do
  print (batched 1000000 0, lastWord 0 (concat (replicate 1000000 "a word ")))
  print (foldl (+) 0 (take 10 [1 .. 1000000 :: Int]), foldl (*) 1 [1 .. 500 :: Integer] > 0)
  print (Map.size (foldl (\m k -> Map.insert k k m) Map.empty [1 .. 100000 :: Int]))
  print (Map.size (Map.insert 0 0 (Map.fromList [(k, k) | k <- [1 .. 100000 :: Int]])))
  print (Map.fromListWith (+) [(k `mod` 3, k) | k <- [1 .. 1000000 :: Int]])
  print (length (sort [1 .. 100000 :: Int]), primes !! 2000)
  print (execState (mapM_ (\n -> modify' (+ n)) [1 .. 1000000]) (0 :: Int))
  print (foldr (\x later -> x < 0 || later) False [1 .. 1000000 :: Int])
  print (foldl' (\p x -> force (fst p + x, snd p + 1)) (0 :: Int, 0 :: Int) [1 .. 1000000])
  mapM_ print (scanl (+) 0 [1 .. 100000 :: Int])
