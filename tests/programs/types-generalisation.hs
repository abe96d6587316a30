-- Bindings that are generalised together, and pattern bindings of every form.
{-# LANGUAGE BangPatterns #-}
import Control.Exception
import Debug.Trace ()

-- Each mentions a type variable and a constraint that the other lacks.
ping n x = if n <= 0 then show x else pong (n - 1)
  where _ = ping n x
pong n = if n > 100 then ping n undefinedLike else "pong"
  where undefinedLike = error "unused" `asTypeOf` error "unused too" :: Char

evens [] = []
evens (x : xs) = x : odds xs
odds [] = []
odds (_ : xs) = evens xs

outer k xs = (walk xs, walk "local")
  where
    walk [] = k
    walk (_ : rest) = skip rest
    skip [] = k + 1
    skip (y : rest) = const (walk rest) (y == y)

(nothing, empty) = (Nothing, [])

same :: a -> a
(same, seven) = (id, 7)

Just (low, [middle, _], high@(Right _)) = Just (1, "ab", Right 'c' :: Either () Char)

shared = 3
useShared :: Double
useShared = shared / 2

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \(PatternMatchFail _) -> putStrLn "no match"

main :: IO ()
main = do
  putStrLn (ping (0 :: Int) 'x' ++ pong (3 :: Int))
  print (evens "abcde", odds [1 .. 6 :: Int], outer 1 [True], outer 0.5 [(), ()])
  print (nothing :: Maybe Int, nothing :: Maybe Char, 1 : empty, 'a' : empty)
  print (same 'a', same True, seven, low, middle, high, shared, useShared)
  let (xs, ys) = (1 : take 3 ys, 2 : map (* 2) xs)
  print (xs, ys)
  let !(first, ~(Just _), second) = ([], Nothing, [])
  print ('a' : first, True : first, () : second)
  attempt (let Just a = Nothing :: Maybe Int in 1 :: Int)
  attempt (let !(Just a) = Nothing :: Maybe Int in 1 :: Int)
  attempt (let (a, 0) = (1 :: Int, 2 :: Int) in a)
  attempt (let (a, b) | False = (1, 2) | otherwise = (z, z) where z = 5 in a + b :: Int)
  attempt ((\ ~(a, [b]) -> if a then b else 0 :: Int) (False, [1, 2]))
  attempt (let !n = length cycled; cycled = take 3 (0 : cycled) in n)
