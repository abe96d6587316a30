-- Without `ghc -O`, each call would build its table again. `nth` has no constant list, and that of
-- `large` would stay in memory for good.
module Main (main) where

letter :: Int -> Char
letter n = ['a' .. 'z'] !! n

weekday :: Int -> String
weekday n = words "Mon Tue Wed Thu Fri Sat Sun" !! n

nth :: Int -> Int -> Int
nth final n = [1 .. final] !! n

large :: Int -> Int
large n = [1 .. 10000000] !! n

main :: IO ()
main = print (map letter [7, 8], map weekday [0, 6], map (nth 9) [1, 2], map large [3, 4])
