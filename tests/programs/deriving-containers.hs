-- Derived Foldable and Traversable, and deriving declarations.
{-# LANGUAGE DeriveTraversable, StandaloneDeriving, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE UndecidableInstances, ExistentialQuantification, GeneralizedNewtypeDeriving #-}
import Data.Foldable

data Tree k a = Leaf | Node (Tree k a) k a [(a, Maybe a, k)] (Tree k a)
  deriving (Show, Functor, Foldable, Traversable)
newtype Grid a = Grid [[a]] deriving (Show, Functor, Foldable, Traversable)
data Stream a = a :> Stream a deriving (Functor, Foldable)

newtype Twice f a = Twice (f (f a))
deriving instance Show (f (f a)) => Show (Twice f a)
data Some = forall a. Show a => Some a
deriving instance Show Some
newtype Tagged t a = Tagged a
deriving instance Eq (Tagged t Int)
deriving instance Num a => Num (Tagged t a)

main :: IO ()
main = do
  let tree = Node (Node Leaf 'x' 1 [] Leaf) 'y' 2 [(3, Just 4, 'z'), (5, Nothing, 'w')] Leaf
  print (toList tree, sum tree, foldMap show tree, length tree, null (Grid [[], []]))
  traverse (\n -> print n >> return (n * 2 :: Int)) tree >>= print
  print (sequenceA (Grid [[Just 1], [Just 2, Just 3]]), mapM (\c -> [c, succ c]) (Grid ["a", "x"]))
  let from n = n :> from (n + 1)
  print (take 3 (toList (from 1)), any (> 5) (from 0), null (from 0))
  print (Twice ["ab"], [Some 'a', Some (Just ())], Tagged 1 + 2 == (Tagged 3 :: Tagged () Int))
