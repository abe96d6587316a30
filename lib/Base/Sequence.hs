-- | Sequences, as trees whose keys say nothing.
module Base.Sequence where

import Base.Balanced
import Data.Map.Lazy (updateAt)
import Prelude

newtype Seq a = Seq (Map () a)

hasIndex :: Int -> Seq a -> Bool
hasIndex i (Seq !t) = i >= 0 && i < treeSize t

changeAt :: (a -> Maybe a) -> Int -> Seq a -> Seq a
changeAt f i s@(Seq t) = if hasIndex i s then Seq (updateAt (\_ x -> f x) i t) else s
