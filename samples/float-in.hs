-- `table` moves into a lambda that is called at most once, and `complaint` into its branch.
-- `weights` stays outside a lambda that is called many times.
-- flags: --no-unbox
module Main (main) where

firstThat :: (Integer -> Bool) -> (Integer -> String) -> [Integer] -> String
firstThat _ _ [] = "none"
firstThat wanted found (x : xs)
  | wanted x = found x
  | otherwise = firstThat wanted found xs
{-# NOINLINE firstThat #-}

describe :: Integer -> [Integer] -> String
describe size xs
  | size < 0 = complaint ++ complaint
  | otherwise = firstThat (\x -> x > sum weights) (\x -> show (lookup x table, length table)) xs
  where
    complaint = "negative size " ++ show size
    weights = [1 .. size]
    table = zip [1 .. size * size] ['a' ..]

main :: IO ()
main = mapM_ (\size -> putStrLn (describe size [2, 4 .. 20])) [-1, 4, 9]
