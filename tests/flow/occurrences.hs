-- Sestoft, 6.5 to 6.7. A variable's occurrences are numbered in the order of the text.
import Prelude hiding (sum, take)

costly :: Int -> Int
costly n = if n <= 0 then 1 else 2 + costly (n - 1)

-- flow: choose order if y is evaluated, x already was | y and z are never both evaluated | if z is evaluated, x already was
choose :: Int -> Int -> Int -> Int
choose x y z = if x == 0 then y else z

-- 6.5. All who read `from`'s list take each head before its tail.
-- flow: n1 #1 not yet evaluated
-- flow: n1 #2 already evaluated; after #1
from :: Int -> [Int]
from n1 = n1 : from (n1 + 1)

take :: [Int] -> Int -> [Int]
take xs count = case xs of
  [] -> []
  y : ys -> if count == 0 then [] else y : take ys (count - 1)

sum :: [Int] -> Int
sum xs = case xs of
  [] -> 0
  y : ys -> y + sum ys

-- The same for a reader that takes the tail first.
-- flow: n2 #1 perhaps evaluated
-- flow: n2 #2 perhaps evaluated
fromAgain :: Int -> [Int]
fromAgain n2 = n2 : fromAgain (n2 + 1)

second :: [Int] -> Int
second xs = case xs of
  y : ys -> case ys of
    z : _ -> z + y

-- The six cases.
-- flow: t1 paths #1.#2.#3
-- flow: t1 #1 not yet evaluated
-- flow: t1 #2 already evaluated; after #1
-- flow: t1 #3 already evaluated, no later use; after #1 #2
certain :: Int -> Int
certain k = let t1 = costly k in t1 + t1 * t1

-- flow: t2 paths #1.#2.#3 + #1.#3 + #2.#3 + #3
-- flow: t2 #1 not yet evaluated; never after #2 #3
-- flow: t2 #2 perhaps evaluated; never after #3
-- flow: t2 #3 perhaps evaluated, no later use
uncertain :: Int -> Int
uncertain k = let t2 = costly k in choose k t2 0 + choose (k - 1) t2 0 + t2

-- flow: t3 paths #1 + #2.#3
-- flow: t3 #1 not yet evaluated, no later use; excludes #2 #3
exclusive :: Int -> Int
exclusive k = let t3 = costly k in if k > 0 then t3 else t3 + t3

-- 6.7: the relations keep an order that the paths of a stored thunk forget.
-- flow: t4 paths #1?.#2?.#3?
-- flow: t4 #2 not yet evaluated; excludes #1
-- flow: t4 #3 already evaluated, no later use; after #2; excludes #1
stored :: Int -> Int -> Maybe Int
stored k t4 = Just (if k > 0 then t4 else t4 + t4)

-- An occurrence under a lambda may come before and after any other.
-- flow: t5 #1 perhaps evaluated
-- flow: t5 #2 perhaps evaluated
repeated :: Int -> Int
repeated k = let t5 = costly k in sum (map (\y -> y + t5) [1, 2]) + t5

-- A caller that has evaluated it, or will use it again, counts too.
-- flow: t6 #1 perhaps evaluated
-- flow: t6 #2 already evaluated; after #1
shared :: Int -> Int
shared t6 = t6 + t6

-- Definition 4: the weak order of arguments.
-- flow: weak order if u is evaluated, c already was | u is never evaluated after v | if v is evaluated, c already was
weak :: Int -> Int -> Int -> Int
weak c u v = choose c u 0 + v

main :: IO ()
main = do
  print (sum (take (from (costly 1)) 3), second (fromAgain (costly 1)))
  print (certain 1, map uncertain [0, 1, 2], map exclusive [0, 1], stored 0 (costly 2), repeated 1)
  print (let s = costly 3 in shared s + shared s, weak 0 (costly 1) (costly 2))
