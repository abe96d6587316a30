{-# LANGUAGE GeneralizedNewtypeDeriving #-}

module Main (main) where

import Control.Exception
import Control.Monad (forM_, replicateM_, when)
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Debug.Trace (trace)

newtype App a = App (ReaderT Int (ExceptT String (State Int)) a)
  deriving (Functor, Applicative, Monad, MonadReader Int, MonadError String, MonadState Int)

runApp :: App a -> (Either String a, Int)
runApp (App action) = runState (runExceptT (runReaderT action 3)) 0

countDown :: Int -> App Int
countDown 0 = throwError "lift-off" -- by: collapse-monads
countDown n = do
  step <- ask
  modify (+ step)
  when (n == 2) (void (countDown (n - 2) `catchError` (pure . length)))
  countDown (n - 1)

-- Its action is run twice, and shares its work.
twice :: Int -> State Int ()
twice 0 = pure () -- kept
twice n = let step = trace "twice" n in modify (+ step) >> twice (n - 1)

-- Its action is kept in a list.
listed :: Int -> State Int ()
listed 0 = pure () -- kept
listed n = let step = trace "listed" n in modify (+ step) >> listed (n - 1)

-- Its action is forced, and never run.
forced :: Int -> State Int ()
forced 0 = error "no action" -- kept
forced n = forced (n - 1)

-- With -O, each turn of the loop shares one action.
invariant :: Int -> State Int ()
invariant 0 = pure () -- kept
invariant n = let step = sum [1 .. n] in modify (+ step) >> invariant (n - 1)

-- Its action is run again, but there is nothing to share.
repeated :: Int -> State Int ()
repeated 0 = pure () -- dared: collapse-shared
repeated n = modify (+ n) >> repeated (n - 1)

main :: IO ()
main = do
  print (runApp (countDown 5))
  print (execState (replicateM_ 2 (twice 1)) 0)
  print (let actions = [listed 1] in execState (sequence_ (actions ++ actions)) 0)
  outcome <- try (evaluate (forced 2 `seq` ()))
  putStrLn (either (\(ErrorCall message) -> message) show outcome)
  print (execState (forM_ "abc" (\_ -> invariant 10)) 0)
  print (execState (replicateM_ 3 (repeated 4)) 0)
