-- The faster forms of `read`, `!`, `^` and `divMod` agree with the general ones at their edges.
module Main (main) where

import Control.Exception
import Data.Array
import Text.Read (readMaybe)

texts :: [String]
texts =
  [ "", "0", "007", " 7", "7 ", "-7", "- 7", "(7)", "7.0", "7e1", "0x1F", "0o17", "7x", "1_000"
  , "999999999999999999", "1000000000000000000", "9223372036854775808", "123456789012345678901"
  , "\x663", "/", ":" ]

both :: String -> (Maybe Int, Maybe Integer)
both text = (readMaybe text, readMaybe text)

number :: String -> Int
number text = read text

cell :: Array (Int, Int) Char -> Int -> Int -> Char
cell table row column = table ! (row, column)

parts :: Int -> [(Int, Int)]
parts n = [divMod n 3, quotRem n 3, (n ^ 2, n ^ 3)]

attempt :: Show a => a -> IO ()
attempt value = (evaluate value >>= print) `catch` \e -> const (putStrLn "fails") (e :: SomeException)

main :: IO ()
main = do
  mapM_ (print . both) texts
  mapM_ (attempt . number) ("12" : ('1' : undefined) : texts)
  let table = listArray ((-1, 2), (1, 4)) ['a' ..]
      wrapped = listArray ((0, 0), (maxBound, maxBound)) []
  sequence_ [attempt (cell table row column) | row <- [-2 .. 2], column <- [1 .. 5]]
  attempt (cell wrapped 3 3)
  mapM_ (print . parts) [minBound, -7, -6, 0, 7, maxBound]
