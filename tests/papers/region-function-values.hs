-- Ottens 8.3.4, 8.3.7, 9.5: annotations pass through tuples, joins, results and constructors, so
-- each of these has a finite bound and no unknown call.
-- report: all(binder("joined", "paired", "wrapped", "returned").allocation; .cells != null and .unknown_calls == 0)
-- report: binder("applyMaybe").allocation.unknown_calls == 1
module Main (main) where

import System.Environment (getArgs)

data P = P !Int !Int deriving Show

same, zero :: Int -> P
same a = P a a
zero a = P a 0

joined :: Bool -> Int -> P
joined b k = (if b then same else zero) k

paired :: Int -> P
paired k = case (same, zero) of (g, _) -> g k

applyMaybe :: Maybe (Int -> P) -> Int -> P
applyMaybe (Just g) k = g k
applyMaybe Nothing k = P 0 k

wrapped :: Int -> P
wrapped k = applyMaybe (Just same) k

chooser :: Bool -> Int -> P
chooser b = if b then same else zero

returned :: Bool -> Int -> P
returned b k = let g = chooser b in g k

main :: IO ()
main = do
  n <- length <$> getArgs
  print [joined (n > 0) n, paired n, wrapped n, returned (n > 0) n]
