-- Knots, streams and loops that only laziness ends. None may be evaluated early, at any cost.
module Main (main) where

import Data.Function (fix)

data Knot = Knot Int -- kept
data Global = Global Int -- kept
data Fixed = Fixed Int -- kept
data Stream = Int :> Stream
data Counted = Counted Int -- kept
data Down = Down Int -- kept
data Ring = Ring Int -- kept
data Deep = Deep Int -- kept
data Restarted = Restarted Int -- kept
data Turning = Turning Int -- kept
data Applied = Applied Int -- kept
data Ranged = Ranged Int -- kept
data Moving = Moving Int -- kept

newtype Self = Self (Self -> Int)

global :: Global
global = Global (case global of Global n -> n + 1)

from :: Int -> Stream
from n = n :> from (n + 1)

size :: Stream -> Int
size (_ :> rest) = 1 + size rest

down :: Int -> Int
down 0 = 0
down n = down (n - 1)

deep :: Int -> Int
deep n = let next = deep (n + 1) in next + 1

restart :: [Int] -> [Int]
restart (_ : xs) = case restart xs of
  _ : rest -> rest
  [] -> []
restart [] = 1 : restart [0]

turning :: Int -> Int
turning n
  | n < 5 = turning (n + 1)
  | n > 4 = turning (n - 1)
  | otherwise = 0

moving :: Int -> Int -> Int
moving i bound = if i < bound then moving (i + 1) (bound + 1) else 0

selfApply :: Self -> Int
selfApply self@(Self f) = f self
{-# NOINLINE selfApply #-}

built :: a -> IO ()
built value = value `seq` putStr "."

main :: IO ()
main = do
  built (let knot = Knot (case knot of Knot n -> n + 1) in knot)
  built global
  built (fix (\ ~(Fixed n) -> Fixed (n + 1)))
  case from 1 of _ :> (n :> _) -> print n
  built (Counted (size (from 1)))
  built (Down (down (-1)))
  built (let ring = 1 : ring in Ring (length (ring :: [Int])))
  built (Deep (deep 0))
  built (Restarted (if null (restart [1]) then 0 else 1))
  built (Turning (turning 0))
  built (Applied (selfApply (Self selfApply)))
  built (Ranged (length [1 :: Int ..]))
  built (Moving (moving 0 1))
  putStrLn ""
