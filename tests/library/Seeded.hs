-- | Random cases from fixed seeds, for libraries whose results depend on how calls are combined.
module Seeded (Draw, below, oneFrom, several, summarise, cases) where

import Control.Monad.State
import Data.List (foldl')
import System.Environment

type Draw = State Int

below :: Int -> Draw Int
below limit = state (\seed ->
  let next = (seed * 1103515245 + 12345) `mod` 2147483648 in (next `div` 256 `mod` limit, next))

oneFrom :: [Draw a] -> Draw a
oneFrom options = below (length options) >>= (options !!)

several :: Int -> Draw a -> Draw [a]
several most draw = below (most + 1) >>= (`replicateM` draw)

cases :: Int -> Draw a -> [a]
cases count draw = evalState (replicateM count draw) 1

-- | Prints a checksum or, given any argument, the results themselves.
summarise :: Show a => String -> [a] -> IO ()
summarise name results = do
  arguments <- getArgs
  if null arguments
    then putStrLn (name ++ ": " ++ show (foldl' mix 0 (concatMap show results)))
    else mapM_ (\result -> putStrLn (name ++ ": " ++ show result)) results
  where
    mix n c = (n * 31 + fromEnum c) `mod` 1000003
