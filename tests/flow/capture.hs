{-# LANGUAGE BangPatterns #-}

-- Sestoft, chapter 7: Examples 8 to 12, and the first and third programs of 7.8. The thesis's
-- language is strict, so every call is forced where it stands.

-- Example 8: every parameter can be global, even the one that a partial application holds.
-- flow: each global f l
-- flow: add global n x
-- flow: goal global i
each :: (Int -> Int) -> [Int] -> [Int]
each f l = case l of
  [] -> f `seq` []
  y : ys -> let !z = f y; !zs = each f ys in z : zs

add :: Int -> Int -> Int
add n x = n + x

goal :: [Int] -> [Int]
goal i = let !first = each (add 2) i; !second = each (add 3) i in first ++ second

-- Example 9: `y` and `z` are live while `x` is evaluated, which calls nothing here.
-- flow: three global x y z
three :: Int -> Int -> Int -> Int
three x y z = let !s = x + y in s + z

-- Examples 10 and 12: the closure has its own copy of `z`, so `g` need not avoid it.
-- flow: together h.z g.x
k :: Int -> (Int -> Int, Int)
k _ = let !t1 = h 2; !t4 = g 3 in (t1, t4)

h :: Int -> Int -> Int
h z w = z * w

g :: Int -> Int
g x = x + 1

-- Example 11: `z` is live all through `f2`.
-- flow: apart f1.z f2.x
f1 :: Int -> Int
f1 z = let !t = f2 3 in t + z

f2 :: Int -> Int
f2 x = x * x

-- A parameter that is live across its own next value interferes with itself.
-- flow: factorial global
factorial :: Int -> Int
factorial n = if n == 0 then 1 else let !m = n - 1; !r = factorial m in n * r

-- The third program of 7.8.
-- flow: compose global fs c
-- flow: twice global f x
-- flow: double global y
-- flow: start global m
-- flow: together compose.c start.m
compose :: [Int -> Int] -> Int -> Int
compose fs c = case fs of
  [] -> c
  first : rest -> let !inner = compose rest c in first inner

twice :: (Int -> Int) -> Int -> Int
twice f x = x `seq` let !once = f x in f once

double :: Int -> Int
double y = y + y

start :: Int -> Int
start m = let !fs = [twice double, double] in compose fs m

main :: IO ()
main =
  let !a = goal [1, 2]; !b = three 1 2 3; !(c, d) = k 0; !e = c 5; !f = f1 4; !i = factorial 5; !j = start 1
   in print (a, b, d, e, f, i, j)
