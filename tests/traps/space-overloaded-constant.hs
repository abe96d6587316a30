-- An overloaded constant is made anew at each use. A copy for one instance must not be shared,
-- or it keeps the list that it walks.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Control.Monad (when)
import Data.List (foldl')

class Monad m => Log m where
  say :: Int -> m ()

instance Log IO where
  say n = when (n `mod` 250000 == 0) (print n)

naturals, alias :: Num a => [a]
naturals = go 0 where go !n = n : go (n + 1)
alias = naturals

chatter :: Log m => m ()
chatter = mapM_ say (take 500000 naturals)

nth :: Num a => Int -> a
nth = (naturals !!)

offset :: (Num a, Ord a) => a -> a
offset = \start -> foldl' (+) start table
  where table = takeWhile (< 500000) naturals

main :: IO ()
main = do
  chatter
  chatter
  print (nth 500000 :: Int)
  print (nth 500001 :: Int)
  print (offset 1 :: Int)
  print (offset 2 :: Int)
  print (alias !! 500000 :: Int)
  print (alias !! 500001 :: Int)
