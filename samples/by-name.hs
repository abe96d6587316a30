-- Every thunk in the stream is entered at most once, so its fields can be functions.
-- flags: --by-name=always
module Main (main) where

data Stream = Done | More Integer Stream

squares :: Integer -> Stream
squares n = if n > 100000 then Done else More (n * n) (squares (n + 1))
{-# NOINLINE squares #-}

total :: Integer -> Stream -> Integer
total sofar Done = sofar
total sofar (More x rest) = total (sofar + x) rest

main :: IO ()
main = print (total 0 (squares 1))
