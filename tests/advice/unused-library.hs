-- A library's users may read what its functions give them.
module Shapes (Boxed (..), square, area) where

data Shape = Shape {side :: Int, label :: String}

newtype Boxed = Boxed [Corner]

data Corner = Corner Int Int

data Scratch = Scratch {kept :: Int, dropped :: Int}

square :: Int -> (Shape, Boxed)
square n = (Shape n "square", Boxed [Corner 0 n])

area :: Int -> Int
area n = kept (Scratch (n * n) n)
