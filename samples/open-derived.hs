-- The monad that a newtype inherits is inlined, and the pairs of its lazy binds are matched at once.
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
import Control.Monad (when)
import Control.Monad.Except
import Control.Monad.State

newtype Budget a = Budget (ExceptT String (State Int) a)
  deriving (Functor, Applicative, Monad, MonadError String, MonadState Int)

data Tree = Leaf Int | Node Tree Tree

spend :: Tree -> Budget Int
spend (Leaf cost) = do
  left <- get
  when (cost > left) (throwError "over budget")
  put (left - cost)
  pure 1
spend (Node l r) = do
  a <- spend l
  b <- spend r
  pure (a + b)

main :: IO ()
main = mapM_ (print . runState (runExceptT action)) [10, 5]
  where Budget action = spend (Node (Leaf 1) (Node (Leaf 2) (Leaf 3)))
