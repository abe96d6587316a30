-- A map in a threaded state is updated at once, if its keys are sure to be there.
module Main (main) where

import Control.Monad.State.Strict
import qualified Data.Map.Strict as Map

data Side = Buy | Sell deriving (Eq)

data Ledger = Ledger
  { totals :: Map.Map String Int -- by: strict-fields
  , doubtful :: Map.Map String Int -- kept
  }

names :: [String]
names = ["ash", "elm", "oak"]

book :: Side -> Int -> State Ledger ()
book side n = modify' (\ledger -> ledger {totals = Map.insertWith (+) name amount (totals ledger)})
  where
    name = names !! (n `mod` length names)
    amount = if side == Buy then n else -1

-- The index may be too large.
doubt :: Int -> State Ledger ()
doubt n = modify' (\ledger -> ledger {doubtful = Map.insert (names !! (n `mod` 4)) n (doubtful ledger)})

-- Most of these sets are never looked at.
data Path = Path (Map.Map Int ()) Int

deeper :: Path -> [Path]
deeper (Path seen n) = [Path (Map.insert k () seen) (n + 1) | k <- [n, n + 1]]

main :: IO ()
main = do
  let trades = doubt 3 >> mapM_ (\n -> book (if even n then Buy else Sell) n) [1 .. 150000]
  print (Map.toList (totals (execState trades (Ledger Map.empty Map.empty))))
  print [Map.size seen | Path seen _ <- take 2 (deeper (Path Map.empty 0) >>= deeper)]
