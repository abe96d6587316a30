-- The faster forms of `sort` force what it does, and order the extremes.
import Control.Exception
import Data.List (sort)

numbers :: [Int] -> [Int]
numbers = sort

letters :: String -> String
letters = sort

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\(ErrorCall message) -> message) show

main :: IO ()
main = do
  print (numbers [3, maxBound, -1, minBound, 3, 0, maxBound - 1, minBound + 1, -2, 1])
  print (letters "mississippi \1114111\0", letters "", letters "aa")
  attempt (length (numbers [error "alone"]))
  attempt (null (numbers [1, 2, error "element"]))
  attempt (null (letters ('a' : error "spine")))
