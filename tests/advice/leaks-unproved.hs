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

-- These cannot fail, but would take for ever.
tower :: Int -> Integer -> Bool -> Integer
tower 0 p wanted = if wanted then p else 0
tower n p wanted = tower (n - 1) (p * p) wanted

doubling :: Int -> Integer -> Bool -> Integer
doubling 0 p wanted = if wanted then p else 0
doubling n p wanted = doubling (n - 1) (p + p) wanted

-- These stay small.
hashed, squares :: Int -> Integer -> Bool -> Integer
hashed 0 h wanted = if wanted then h else 0
hashed n h wanted = hashed (n - 1) ((h * h + 1) `mod` 1009) wanted
squares 0 s wanted = if wanted then s else 0
squares n s wanted = squares (n - 1) (s + toInteger n * toInteger n) wanted

data Tally = Tally {seen :: Int, spare :: Int}

-- Nothing calls it, but GHC would refuse it if `seen` were strict.
blank :: Tally
blank = Tally {spare = 0}

tally :: Tally -> Int -> Tally
tally t x = t {seen = seen t + x}

main :: IO ()
main = do
  print (tower 1000 3 False, doubling 1000 3 False, hashed 1000 3 False, squares 1000 3 False)
  print (let t = foldl' tally (Tally 0 0) [1 .. 1000] in (seen t, spare t))
  print (search 0 (0 : replicate 1000 1), indirect 0 [0 .. 1000])
  print (count (undefined : [1 .. 1000]))
  let totals = foldl' add (Totals 0 0) [1 .. 1000]
  print (sumOf totals, largest totals, largest (Totals undefined 1))
  let (sums, limit) = knot 0 limit [1 .. 1000]
  print sums
  print (both 0 [1 .. 1000 :: Int], case both 0 [1] of Zero -> True; Next _ -> False)
