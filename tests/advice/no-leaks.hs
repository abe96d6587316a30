{-# LANGUAGE BangPatterns #-}
-- None of these is worth a warning.
import Data.List (foldl')

banged, sequenced, tested, applied :: Int -> [Int] -> Int
banged !acc [] = acc
banged acc (x : xs) = banged (acc + x) xs
sequenced acc [] = acc
sequenced acc (x : xs) = let next = acc + x in next `seq` sequenced next xs
tested acc [] = acc
tested acc (x : xs) = if acc > 1000 then acc else tested (acc + x) xs
applied acc [] = acc
applied acc (x : xs) = (applied $! acc + x) xs

-- The next turn tests `a`, which was `b`.
handedOver :: Int -> Int -> Int
handedOver a b = if a > 1000 then a else handedOver b (a + b)

power :: Int -> Int -> Int -> Int
power acc _ 0 = acc
power acc base n = power (if odd n then acc * base else acc) (base * base) (n `div` 2)

from :: Int -> [Int]
from n = n : from (n + 1)

logged :: Int -> Int -> IO ()
logged 0 _ = return ()
logged n acc = print acc >> logged (n - 1) (acc + n)

data Pair = Pair !Int !Int

main :: IO ()
main = do
  print [f 0 [1 .. 1000] | f <- [banged, sequenced, tested, applied]]
  print (handedOver 0 1, power 1 2 10, take 3 (from 0))
  print (foldl (flip (:)) [] [1 .. 1000 :: Int], foldl (+) 0 [1, 2, 3 :: Int])
  print (foldl' (\(!a, !b) x -> (a + x, b + 1)) (0, 0 :: Int) [1 .. 1000 :: Int])
  case foldl' (\(Pair a b) x -> Pair (a + x) (b + 1)) (Pair 0 0) [1 .. 1000] of Pair a b -> print (a, b)
  logged 2 0
