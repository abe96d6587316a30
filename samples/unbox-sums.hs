-- A recursion in a monad with failure and state builds neither the Either nor the pair.
module Main (main) where

import Control.Monad (ap)

newtype Fresh a = Fresh {runFresh :: Int -> Either String (a, Int)}

instance Functor Fresh where
  fmap f m = m >>= pure . f

instance Applicative Fresh where
  pure x = Fresh (\s -> Right (x, s))
  (<*>) = ap

instance Monad Fresh where
  m >>= k = Fresh (\s -> case runFresh m s of Left e -> Left e; Right (x, t) -> runFresh (k x) t)

data Tree = Leaf Int | Fork Tree Tree | Skip Tree deriving (Show)

relabel :: Tree -> Fresh Tree
relabel (Leaf n) = Fresh (\s -> if n < 0 then Left "negative" else Right (Leaf s, s + 1))
relabel (Skip t) = relabel t
relabel (Fork a b) = do
  a' <- relabel a
  b' <- relabel b
  pure (Fork a' b')

-- The pair is left lazy.
largest :: Tree -> Maybe (Int, Int)
largest (Leaf n) = if n == 0 then Nothing else Just (if n > 5 then undefined else (n, n))
largest (Skip t) = largest t
largest (Fork a b) = case largest a of
  Nothing -> largest b
  found -> found

main :: IO ()
main = do
  print (runFresh (relabel (Fork (Leaf 7) (Skip (Fork (Leaf 8) (Leaf 9))))) 0)
  print (runFresh (relabel (Fork (Leaf (-1)) undefined)) 0)
  print (runFresh (relabel (iterate Skip (Leaf 1) !! 1000)) 5)
  print (fmap (const ()) (largest (Fork (Leaf 0) (Leaf 9))), largest (Fork (Leaf 2) undefined))
