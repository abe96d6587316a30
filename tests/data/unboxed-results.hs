-- In a stack of transformers too, a recursion builds neither its Either nor its pair.
module Main (main) where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State

data Term = Number Int | Variable | Divide Term Term | Let Term Term

evaluate :: Term -> ReaderT Int (StateT Int (Either String)) Int
evaluate (Number n) = pure n -- compiled: unbox-sums
evaluate Variable = ask
evaluate (Let bound body) = evaluate bound >>= \x -> local (const x) (evaluate body)
evaluate (Divide a b) = do
  x <- evaluate a
  y <- evaluate b
  modify (+ 1)
  if y == 0 then throwError "zero" else pure (x `div` y)

-- Here the state outlives a failure.
check :: Term -> ExceptT String (State Int) Int
check (Number n) = if n < 0 then throwError "negative" else pure n -- compiled: unbox-sums
check Variable = get
check (Let bound body) = check bound `catchError` (pure . length) >>= put >> check body
check (Divide a b) = do
  x <- check a
  modify (+ 1)
  y <- check b
  pure (x `div` y)

main :: IO ()
main = forM_ terms $ \term -> do
  print (runStateT (runReaderT (evaluate term) 7) 0)
  print (case runState (runExceptT (check term)) 3 of (r, s) -> (void r, s))
  where
    terms =
      [ Let (Number 2) (Divide (Number 9) Variable),
        Divide (Divide Variable (Number 0)) (Number (-1)),
        Let (Number (-1)) (Divide Variable Variable)
      ]
