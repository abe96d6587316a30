-- | Trees with any number of branches.
module Data.Tree where

import Control.Applicative (liftA2)
import Prelude

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Read, Show)

type Forest a = [Tree a]

instance Functor Tree where
  fmap f (Node x trees) = Node (f x) (map (fmap f) trees)

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> tree@(Node x xs) = Node (f x) (map (fmap f) xs ++ map (<*> tree) fs)

instance Monad Tree where
  Node x trees >>= f = case f x of Node y others -> Node y (others ++ map (>>= f) trees)

instance Foldable Tree where
  foldMap f (Node x trees) = f x <> foldMap (foldMap f) trees
  null _ = False

instance Traversable Tree where
  traverse f (Node x trees) = liftA2 Node (f x) (traverse (traverse f) trees)

drawTree :: Tree String -> String
drawTree tree = unlines (draw tree)
  where
    draw (Node label trees) = lines label ++ branches trees
    branches [] = []
    branches [final] = "|" : indent "`- " "   " final
    branches (first : others) = "|" : indent "+- " "|  " first ++ branches others
    indent opening later branch = zipWith (++) (opening : repeat later) (draw branch)

drawForest :: [Tree String] -> String
drawForest trees = unlines (map drawTree trees)

flatten :: Tree a -> [a]
flatten tree = go tree []
  where
    go (Node x trees) rest = x : foldr go rest trees

levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x trees) = f x (map (foldTree f) trees)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (x, seeds) = grow seed in Node x (unfoldForest grow seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest grow seeds = map (unfoldTree grow) seeds

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM grow seeds)
unfoldTreeM_BF grow seed = fmap head (unfoldForestM_BF grow [seed])

unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM grow seeds = mapM (unfoldTreeM grow) seeds
unfoldForestM_BF _ [] = pure []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  fmap (adopt level) (unfoldForestM_BF grow (concatMap snd level))
  where
    adopt [] _ = []
    adopt ((x, own) : others) below =
      let (trees, rest) = splitAt (length own) below in Node x trees : adopt others rest
