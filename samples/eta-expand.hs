-- flags: --disable=collapse-monads
-- Each action is run once, so `label` can take the counter as an argument.
module Main (main) where

newtype Fresh a = Fresh { runFresh :: Integer -> (a, Integer) }

instance Functor Fresh where
  fmap f m = m >>= pure . f

instance Applicative Fresh where
  pure x = Fresh (\n -> (x, n))
  mf <*> mx = mf >>= \f -> fmap f mx

instance Monad Fresh where
  m >>= k = Fresh (\n -> case runFresh m n of (x, n') -> runFresh (k x) n')

fresh :: Fresh Integer
fresh = Fresh (\n -> (n, n + 1))

label :: [String] -> Fresh [(Integer, String)]
label [] = pure []
label (name : names) = do
  number <- fresh
  rest <- label names
  pure ((number, name) : rest)

main :: IO ()
main = print (fst (runFresh (label (words "one two three")) 1))
