-- | Mutable state inside pure code.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Base.Exception
import Base.State

fixST :: (a -> ST s a) -> ST s a
fixST = tieKnot (throw NonTermination)
