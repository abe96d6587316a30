-- Each chain of thunks here would outgrow the heap.
module Main (main) where

import Control.Monad (forM_)
import Control.Monad.State.Strict (execState, modify)
import Data.IORef
import Data.List (foldl')
import qualified Data.Map as Map

data Point = Point
  { x :: Int -- by: strict-fields
  , y :: Double -- by: strict-fields
  }

walk :: Int -> Point -> Point
walk 0 p = p
walk n (Point a b) = walk (n - 1) (Point (a + n `mod` 7) (b / 2 + 1))

pairs :: [Int] -> (Int, Int)
pairs = foldl' step (0, 1)
  where
    step (s, t) n = (s + n, t * 3 `rem` 1001) -- by: eager-stores

lastSeen :: Bool -> Int -> Int -> Int
lastSeen wanted 0 seen = if wanted then seen else 0 -- by: strict-accumulators
lastSeen wanted n seen = lastSeen wanted (n - 1) (seen + 2)

tally :: [Int] -> Map.Map Int Int
tally = foldl' (\counts n -> Map.insertWith (+) (n `mod` 3) n counts) Map.empty -- by: strict-twins

-- Its local function is overloaded.
votes :: [Int] -> Map.Map Bool Int
votes = foldl' count Map.empty
  where
    count box who = Map.insertWith (+) (who > 9) 1 box -- by: strict-twins

main :: IO ()
main = do
  let size = 300000
      end = walk size (Point 0 0)
  print (x end, y end)
  print (pairs [1 .. size])
  print (lastSeen True size 0)
  print (Map.toList (tally [2 .. size]))
  counter <- newIORef (0 :: Int)
  forM_ [3 .. size] $ \n -> modifyIORef counter (+ n) -- by: strict-twins
  readIORef counter >>= print
  print (execState (mapM_ (\n -> modify (+ n)) [4 .. size]) 0) -- by: strict-twins
  print (Map.elems (votes [1 .. size]))
