factorial :: Int -> Int
factorial n = n * factorial (n - 1)

choose :: Bool -> a -> a -> a
choose c yes no = if c then yes else no

-- Neither argument of `choose` is needed by itself, but one of them is.
halve :: Int -> Int
halve n = choose (even n) (halve (n `div` 2)) (halve (n + 1))

-- These are meant to fail, to go on producing, and to go on acting.
abort :: String -> Int
abort why = error ("abort: " ++ why)

from :: Int -> [Int]
from n = n : from (n + 1)

echo :: String -> IO ()
echo text = putStrLn text >> echo text

main :: IO ()
main = echo (show (factorial 3, halve 4, abort "no", from 1))
