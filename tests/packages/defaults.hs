{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingVia, ScopedTypeVariables #-}
{-# LANGUAGE StandaloneDeriving, UndecidableInstances #-}
import Data.Monoid (Sum (..))
import Data.Ord (Down (..))

class Named a where
  name :: a -> String
  default name :: Show a => a -> String
  name = show

  label :: b -> a -> String
  default label :: (Enum a, Show a) => b -> a -> String
  label _ x = show (x :: a) ++ show (fromEnum x)

class Sized a where
  size :: a -> Int -> Int
  default size :: Show a => a -> Int -> Int
  size x _ = length (show x)

instance Named Bool

instance Named Char where name c = [c]

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Sized)

data Tally = Tally Int Int
  deriving stock Show
  deriving anyclass Sized
  deriving Semigroup via Keep Tally

newtype Keep a = Keep a

instance Semigroup (Keep a) where kept <> _ = kept

newtype Score = Score Int
  deriving stock (Eq, Show)
  deriving (Semigroup, Monoid) via Sum Int
  deriving Ord via Down Int

newtype Bag a = Bag a deriving Show

deriving via Sum a instance Num a => Semigroup (Bag a)

measure :: Tree Int -> Int -> Int
measure tree unused = size tree unused

first :: Tally -> Tally -> Tally
first one unused = one <> unused

count :: Int -> Tally -> Tally
count 0 tally = tally
count n (Tally a b) = count (n - 1) (Tally (a + 1) (b + n))

main :: IO ()
main = do
  mapM_ putStrLn [name True, name 'c', label undefined True, label () 'c']
  print (measure (Node Leaf 1 Leaf) undefined, first (count 10 (Tally 0 0)) undefined)
  print (foldMap Score [1 .. 10], max (Score 1) (Score 2), Bag 1 <> Bag 2.5, size (Tally 1 2) 0)
