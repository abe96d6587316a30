-- A bang on most of these would make the program fail.
import Data.List (foldl')

search :: Int -> [Int] -> Maybe Int
search _ [] = Nothing
search total (x : xs)
  | x == 99 = Just total
  | otherwise = search (total + 10 `div` x) xs

count :: [Int] -> Int
count xs = snd (foldl' (\(s, n) x -> (s + x, n + 1 :: Int)) (0, 0) xs)

data Totals = Totals {sumOf :: Int, largest :: Int}

add :: Totals -> Int -> Totals
add t x = t {sumOf = sumOf t + x}

knot :: Int -> Int -> [Int] -> ([Int], Int)
knot acc limit [] = ([acc], 3)
knot acc limit (x : xs) = knot (acc + limit) limit xs

inverse :: (Int, Int) -> Int
inverse (n, _) = n + 1

indirect :: Int -> [Int] -> Bool
indirect acc [] = False && acc > 0
indirect acc (x : xs) = indirect (acc + inverse (1, x) + inverse (10 `div` x, x)) xs

data Lazy = Zero | Next Lazy

instance Num Lazy where
  _ + _ = Zero
  fromInteger _ = undefined

-- It is strict at Int, and not at Lazy.
both :: Num a => a -> [a] -> a
both acc [] = acc
both acc (x : xs) = both (acc + x) xs

main :: IO ()
main = do
  print (search 0 [1, 0, 2], indirect 0 [1, 0, 2])
  print (count (undefined : [1 .. 100]))
  let totals = foldl' add (Totals 0 0) [1 .. 100]
  print (sumOf totals, largest totals, largest (Totals undefined 1))
  let (sums, limit) = knot 0 limit [1 .. 100]
  print sums
  print (both 0 [1 .. 100 :: Int], case both 0 [1] of Zero -> True; Next _ -> False)
