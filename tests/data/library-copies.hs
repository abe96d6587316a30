-- The copies compare as the library does, also under an equality that is none.
module Main (main) where

import Data.List (group, insertBy, maximumBy, minimumBy, nub, sort, sortBy)
import Data.Ord (comparing)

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

ranked :: [(Int, Char)] -> [String]
ranked items =
  [ map snd (sortBy (comparing fst) items) -- by: tailor
  , map snd (insertBy (comparing fst) (2, '+') items) -- by: tailor
  , map snd (take 1 (fst (span ((> 1) . fst) (items ++ undefined)))) -- by: tailor
  , map snd (snd (break ((== 1) . fst) items)) -- by: tailor
  , map snd (dropWhile ((`elem` "ab") . snd) items) -- by: tailor
  ]

extremes :: Int -> (Int, Int, Char, Char)
extremes n =
  ( minimum [n + 1, 3, n * 2] -- by: unroll-extremes
  , maximum [n, 2] -- by: unroll-extremes
  , snd (minimumBy (comparing fst) [(n, 'a'), (2, 'b'), (2, 'c')]) -- by: unroll-extremes
  , snd (maximumBy (\_ _ -> GT) [(n, 'a'), undefined, (2, 'c')]) -- by: unroll-extremes
  )

quarters :: Int -> (Int, Int)
quarters n = n `divMod` 4 -- by: tailor

main :: IO ()
main = do
  print (map quarters [-5, 7, minBound], map (sort . map Tens) [[], [1], [25, 3], [25, 21]])
  print (ranked (zip [3, 2, 1, 2, 1] "abcde"), map extremes [1, 2, 3])
  mapM_ putStrLn (probe (map Below [3, 1, 4, 1, 5]))
  print (sort (map Tens [25, 3, 21, 1, 14, 29]))
  print (map checksum [[], [n * 7 `mod` 13 - 6 | n <- [1 .. 400]], [400, 399 .. 1]])
  print (checksum (minBound : maxBound : replicate 300 0), checksum (replicate 300 maxBound))
  putStrLn (map head (group (sort (concat (replicate 200 "counting sort")))))
