-- Schrijvers and Mycroft. Their `case` on a natural number is a test for zero.
import Control.Exception

-- Example 1.
-- flow: g effect x1.x2
g :: Int -> Int -> Int
g x1 x2 = if x1 == 0 then x2 else g (x1 - 1) x2

-- 2.2: the least of the many typings.
-- flow: loop effect 0
loop :: Int -> Int
loop x1 = loop x1

-- Example 2, and the function of 4.2 that only hands its argument on.
-- flow: f effect x1 + x1.x2
-- flow: handOn effect 1 + x1
f :: Int -> Int -> Int
f x1 x2 = if x1 == 0 then 0 else x2

handOn :: Int -> Int
handOn x1 = f 1 x1

-- 4.3: an absent argument. The loop evaluates `forced`, so that one is kept.
-- flow: constant effect 1
-- flow: ignored interval [0,0]
-- flow: spin effect 0
-- flow: forced interval [1,many]
constant :: Int -> Int
constant ignored = 4

spin :: Int -> Int
spin forced = if forced == 0 then spin forced else spin forced

-- 4.4: implicational strictness.
-- flow: implies effect c + c.x.y
-- flow: implies order if x is evaluated, c already was | if y is evaluated, c and x already were
implies :: Bool -> Int -> Int -> Int
implies c x y = if c then 0 else x + y

-- flow: table effect x1.x2 + x1.x3
-- flow: table order if x2 is evaluated, x1 already was | x2 and x3 are never both evaluated | if x3 is evaluated, x1 already was
table :: Int -> Int -> Int -> Int
table x1 x2 x3 = if x1 == 0 then x2 else x3

-- 4.5: by the algebra alone, x would come before y here, since no path returns.
-- flow: fragile effect 0
-- flow: fragile order
fragile :: Int -> Int -> Int
fragile x y = if y == 0 then fragile x y else fragile x y

-- Nor is it so where only a failing path has y first.
-- flow: failing effect c.x.y
-- flow: failing order if x is evaluated, c already was | x is never evaluated after y | if y is evaluated, c already was
failing :: Bool -> Int -> Int -> Int
failing c x y = if c then x + y else y `seq` error "no"

-- Joint strictness, which demands cannot express.
-- flow: joint effect c.y
-- flow: y2 interval [1,1]
-- flow: stuck effect 0
joint :: Int -> Int -> Int
joint c y = table c y y

jointOnce :: Int -> Int
jointOnce y2 = table 0 y2 y2

stuck :: Int -> Int
stuck n = table n (stuck n) (stuck (n + 1))

main :: IO ()
main = do
  let n = g 3 4
  print (f n (g 1 1), handOn (g 0 2), constant (loop 1), if n < 0 then spin 1 + fragile 1 2 + stuck 3 else 0)
  print (implies False (g 1 2) (g 3 4), joint (g 1 0) (g 1 5), jointOnce (g 1 6))
  result <- try (evaluate (failing False (g 1 2) (g 3 4)))
  putStrLn (either (\(ErrorCall text) -> text) show result)
