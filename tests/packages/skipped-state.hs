{-# LANGUAGE GADTs #-}
-- `eval` cannot be analysed, so only its words show the leak.
import Control.Monad.State.Strict

data Term t where
  Number :: Int -> Term Int
  Plus :: Term Int -> Term Int -> Term Int

eval :: Term t -> State Int t
eval (Number n) = return n
eval (Plus a b) = modify (+ 1) >> liftM2 (+) (eval a) (eval b)

main :: IO ()
main = print (runState (eval (Plus (Number 1) (Number 2))) 0)
