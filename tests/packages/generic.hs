{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DeriveGeneric, FlexibleContexts, TypeOperators #-}
import GHC.Generics

class Counted a where
  fields :: a -> Int
  default fields :: (Generic a, Parts (Rep a)) => a -> Int
  fields = parts . from

class Parts f where parts :: f p -> Int
instance Parts U1 where parts _ = 0
instance Parts (K1 i c) where parts _ = 1
instance Parts f => Parts (M1 i c f) where parts (M1 x) = parts x
instance (Parts f, Parts g) => Parts (f :*: g) where parts (a :*: b) = parts a + parts b

data Point = Point Int Int deriving (Generic, Counted)

data Unit = Unit deriving Generic

instance Counted Unit

total :: Int -> Int -> Int
total 0 done = done
total n done = total (n - 1) (done + fields (Point n undefined))

main :: IO ()
main = print (total 10 0, fields Unit)
