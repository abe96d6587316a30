-- The copies compare as the library does, also under an equality that is none.
module Main (main) where

import Data.List (group, nub, sort)

newtype Below = Below Int deriving (Show)

instance Eq Below where
  Below a == Below b = a < b

newtype Tens = Tens Int deriving (Eq, Show)

instance Ord Tens where
  compare (Tens a) (Tens b) = compare (a `div` 10) (b `div` 10)
  _ > _ = error "sort only calls compare"

probe :: [Below] -> [String]
probe items =
  [ show (nub items) -- by: tailor
  , show (group items) -- by: tailor
  , show [item `elem` items | item <- items] -- by: tailor
  , show [lookup item (zip items "abcde") | item <- items] -- by: tailor
  ]

checksum :: [Int] -> Int
checksum numbers = foldl (\h n -> (h * 31 + n) `mod` 1000003) 0 (sort numbers) -- by: tailor

main :: IO ()
main = do
  mapM_ putStrLn (probe (map Below [3, 1, 4, 1, 5]))
  print (sort (map Tens [25, 3, 21, 1, 14, 29]))
  print (map checksum [[], [n * 7 `mod` 13 - 6 | n <- [1 .. 400]], [400, 399 .. 1]])
  print (checksum (minBound : maxBound : replicate 300 0), checksum (replicate 300 maxBound))
  putStrLn (map head (group (sort (concat (replicate 200 "counting sort")))))
