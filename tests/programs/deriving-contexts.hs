-- Inferred contexts, and the less usual shapes of derived instances.
{-# LANGUAGE DeriveFunctor, GeneralizedNewtypeDeriving #-}
import Data.Ix
import Data.Ratio

data Rose a = Rose a (Forest a) deriving (Eq, Ord, Show, Read, Functor)
newtype Forest a = Forest [Rose a] deriving (Eq, Ord, Show, Read, Functor)
data Nested a = Flat a | Nest (Nested (a, a)) deriving (Eq, Show, Functor)
data Tagged tag a = Tagged a deriving (Eq, Show)
data Applied f a = Applied (f a) deriving (Eq, Show)
data Fraction a = Fraction (Ratio a) deriving (Eq, Ord, Show)
data Op = Int :+ Int | Int `Times` Int | (:-) Int Int | Named { (%%) :: Int, next :: Maybe Op }
  deriving (Eq, Ord, Show, Read)
infixl 6 :+
data Cell = Cell Bool Colour deriving (Eq, Ord, Show, Ix, Bounded)
data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Ix, Bounded)
data Callback r a = Callback ((a -> r) -> r) (r -> [(Int, a)]) deriving Functor
data Measure = Measure Int Double deriving (Eq, Ord)
newtype Metres = Metres Double deriving (Eq, Ord, Show, Num, Fractional)
newtype Stack m a = Stack { unstack :: m a } deriving (Functor, Applicative, Monad)

main :: IO ()
main = do
  let rose = Rose 1 (Forest [Rose (-2) (Forest [])]) :: Rose Int
  print (fmap negate rose, read (show rose) == rose, rose < fmap succ rose)
  print (fmap not (Nest (Nest (Flat ((True, False), (False, False))))))
  print (Tagged 'a' == (Tagged 'a' :: Tagged (Int -> Int) Char), Fraction (1 % 2) < Fraction 1)
  print (Applied (Just 'a'), Applied "a" == Applied [])
  let ops = [1 :+ (-2), 3 `Times` 4, (:-) 5 6, Named (-7) (Just (Named 0 Nothing))]
  print (ops, map Just ops, read (show ops) == ops)
  print (range (Cell False Green, maxBound), index (minBound, maxBound) (Cell True Green))
  print ([Blue, Green ..], [Green ..], inRange (Red, Green) Blue, map fromEnum [Red ..])
  case fmap show (Callback ($ 'k') (\r -> [(r, 'v')])) of
    Callback run list -> print (run length, list 1)
  print [op (Measure 1 (0 / 0)) (Measure 1 0) | op <- [(<), (<=), (>), (>=)]]
  print (Metres 3 / 2 + 1, unstack (Stack [1, 2] >>= \n -> Stack [n, n * 10 :: Int]))
