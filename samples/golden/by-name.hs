{-# LANGUAGE BangPatterns #-}

-- Every thunk in the stream is entered at most once, so its fields can be functions.
-- flags: --by-name=always
module Main (main) where

import GHC.Exts (oneShot)

data Stream = Done | More (() -> Integer) (() -> Stream)

squares :: Integer -> Stream
squares n
  | n > 100000 = Done
  | otherwise =
    More (oneShot (\_ -> n * n)) (oneShot (\_ -> let !n1 = n + 1 in squares n1))
{-# NOINLINE squares #-}

total :: Integer -> Stream -> Integer
total sofar Done = sofar
total sofar (More x rest) = let !n = sofar + x () in total n (rest ())

main :: IO ()
main = print (total 0 (squares 1))
