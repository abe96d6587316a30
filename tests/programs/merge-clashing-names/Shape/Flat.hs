module Shape.Flat where

import qualified Data.List as C

infix 6 :*
infixr 5 <+>

data Shape = Dot | Box {width :: Int, (<->) :: Int} | Int :* Int
  deriving (Eq, Show, Read)

class Named a where
  name :: a -> String
  name _ = "flat"

instance Named Shape

area :: Shape -> Int
area Box {width = w, (<->) = h} = w * h
area _ = 0

(<+>) :: Int -> Int -> Int
a <+> b = a - b

(#) :: Int -> Int -> Int
a # b = a * 10 + b

hashes :: [Int]
hashes = C.sort [x#y | x <- [2, 1], y <- map (#1) [3]]
