{-# LANGUAGE BangPatterns #-}

-- Places where a known call, a dropped forcing or an eager element would change the result.
import Control.Exception
import Data.IORef

data Box = Box {run :: Int -> Int}

inc :: Int -> Int
inc n = n + 1

-- `inc` is the only function that gets here, but not every box yields it.
calls :: Int -> Box -> Int
calls 0 box = run box 0
calls n box = calls (n - 1) box

-- The second function arrives through a reference.
viaReference :: IORef (Int -> Int) -> Int -> IO Int
viaReference ref 0 = fmap ($ 1) (readIORef ref)
viaReference ref n = viaReference ref (n - 1)

-- `first` comes first on every path that returns, and not on the one that fails.
ordered :: Int -> Int -> Int -> Int
ordered n first second
  | n > 9 = ordered (n - 10) first second
  | n == 0 = if second > 0 then throw Overflow else throw Underflow
  | otherwise = first + second

-- Only some paths evaluate `x`.
sometimes :: Int -> Int -> Int
sometimes n x
  | n > 9 = sometimes (n - 10) x
  | n == 0 = 0
  | otherwise = x

afterCall :: Int -> Int -> Int
afterCall n x = case sometimes n x of !r -> x `seq` r

quotients :: Int -> [Int]
quotients n = if n < -2 then [] else gcd 60 (60 `div` n) : quotients (n - 1)

-- Each stops before the division by zero, or never looks at it.
untilLarge, everyOther :: [Int] -> Int
untilLarge [] = 0
untilLarge (x : xs) = if x >= 60 then x else x + untilLarge xs
everyOther (x : _ : xs) = x + everyOther xs
everyOther _ = 0

attempt :: Int -> IO ()
attempt value = try (evaluate value) >>= putStrLn . either (\e -> show (e :: ArithException)) show

main :: IO ()
main = do
  zero <- evaluate (length "")
  mapM_ (attempt . calls 2) [Box inc, Box (if zero == 0 then throw Denormal else inc)]
  ref <- newIORef inc
  viaReference ref 2 >>= print
  writeIORef ref (* 7)
  viaReference ref 2 >>= print
  let bad = if zero == 0 then throw Overflow else 1
  attempt (ordered 10 bad (bad `seq` zero))
  attempt (afterCall 10 bad)
  attempt (untilLarge (quotients 3))
  attempt (everyOther (quotients 3))
  attempt (length (quotients 3))
  attempt (length (quotients 3) + sum (take 3 (quotients 3)))
  attempt (sum (quotients 3))
