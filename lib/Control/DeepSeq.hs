{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Evaluation of whole structures.
module Control.DeepSeq (NFData (..), deepseq, force, rwhnf, ($!!), (<$!!>)) where

import Data.Array (Array, bounds)
import Data.Complex (Complex (..))
import Data.Foldable (toList)
import Data.Functor.Identity (Identity)
import Data.IORef (IORef)
import Data.Int
import Data.IntMap (IntMap)
import Data.IntSet (IntSet)
import Data.List.NonEmpty (NonEmpty)
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Monoid (Product (..), Sum (..))
import Data.Ratio (Ratio, denominator, numerator)
import Data.Sequence (Seq)
import Data.Set (Set)
import Data.Tree (Tree)
import Data.Word
import Prelude

infixr 0 $!!
infixl 4 <$!!>

class NFData a where
  rnf :: a -> ()

rwhnf :: a -> ()
rwhnf !_ = ()

deepseq :: NFData a => a -> b -> b
deepseq x y = case rnf x of () -> y

force :: NFData a => a -> a
force x = deepseq x x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = deepseq x (f x)

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \x -> return $!! f x

elements :: (Foldable f, NFData a) => f a -> ()
elements = foldr deepseq () . toList

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData IntSet where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf

instance NFData a => NFData [a] where rnf = elements
instance NFData a => NFData (Maybe a) where rnf = elements
instance NFData a => NFData (NonEmpty a) where rnf = elements
instance NFData a => NFData (Identity a) where rnf = elements
instance NFData a => NFData (IntMap a) where rnf = elements
instance NFData a => NFData (Seq a) where rnf = elements
instance NFData a => NFData (Set a) where rnf = elements
instance NFData a => NFData (Tree a) where rnf = elements
instance NFData a => NFData (Sum a) where rnf = rnf . getSum
instance NFData a => NFData (Product a) where rnf = rnf . getProduct
instance NFData a => NFData (Ratio a) where rnf r = rnf (numerator r, denominator r)
instance NFData a => NFData (Complex a) where rnf (x :+ y) = rnf (x, y)
instance (NFData a, NFData b) => NFData (Either a b) where rnf = either rnf rnf
instance (NFData k, NFData a) => NFData (Map k a) where rnf = rnf . Map.toList
instance (NFData i, NFData a) => NFData (Array i a) where rnf a = bounds a `deepseq` elements a

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = a `deepseq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = a `deepseq` rnf (b, c)

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = a `deepseq` rnf (b, c, d)

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = a `deepseq` rnf (b, c, d, e)
