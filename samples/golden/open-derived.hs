{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE MagicHash #-}

-- The monad that a newtype inherits is inlined, and the pairs of its lazy binds are matched at once.

import Control.Monad.Except (ExceptT (ExceptT), MonadError)
import Control.Monad.State (MonadState, State, StateT (StateT), runState,
                            runStateT)
import Data.Functor.Identity (Identity (Identity))
import GHC.Exts ((+#), (-#), (>#), Int (I#))

newtype Budget a = Budget (ExceptT String (State Int) a)
  deriving (Functor, Applicative, Monad, MonadError String, MonadState Int)

data Tree = Leaf !Int | Node Tree Tree

spend :: Tree -> Budget Int
spend (Leaf cost) = Budget (ExceptT (StateT (\s ->
  let !(I# cost#) = cost
      !(I# s#) = s
  in case cost# ># s# of
       1# -> Identity (Left "over budget", s)
       _ -> Identity (Right 1, I# (s# -# cost#)))))
spend (Node l r) = Budget (ExceptT (StateT (\s ->
  case runStateT (case (case act of Budget x -> x) of ExceptT x -> x) s of
    Identity p@(Left _, _) -> Identity p
    Identity (Right x, x1) ->
      case runStateT
             (case (case spend r of Budget x2 -> x2) of ExceptT x2 -> x2)
             x1 of
        Identity p@(Left _, _) -> Identity p
        Identity (Right x2, x3) ->
          Identity
            ( Right
                (let !(I# x#) = x
                     !(I# x1#) = x2
                 in I# (x# +# x1#))
            , x3
            ))))
  where act = spend l

main :: IO ()
main = mapM_ (print . runState (case action of ExceptT x -> x)) [10, 5]
  where
    Budget action = spend (Node (Leaf 1) (Node (Leaf 2) (Leaf 3)))
