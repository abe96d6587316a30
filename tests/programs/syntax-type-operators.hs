-- Operators as types, with their fixities.
{-# LANGUAGE DeriveFunctor, RankNTypes, TypeOperators #-}
module Main (main, (:+:) (..), type (~>), (:*) ((:*))) where

infixr 6 :+:
infixr 7 :*
infixr 0 ~>
infixl 5 +

data (f :+: g) a = InL (f a) | InR (g a) deriving (Functor)
data a :* b = a :* b deriving (Show)
type f ~> g = forall a. f a -> g a
type a + b = Either a b

collapse :: Maybe :+: [] :+: Maybe ~> []
collapse (InL m) = maybe [] pure m
collapse (InR (InL xs)) = xs
collapse (InR (InR _)) = []

third :: Int :* Char :* Bool + () + Int `Either` Char -> Bool
third (Left (Left (_ :* _ :* b))) = b
third _ = False

main :: IO ()
main = do
  print (collapse (fmap succ (InR (InL "ab"))), third (Left (Left (1 :* 'c' :* True))))
  let pair = read "1" :* () :: (:*) Int ()
  print pair
