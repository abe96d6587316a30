{-# LANGUAGE ConstraintKinds, DataKinds, DefaultSignatures, DeriveAnyClass, DeriveGeneric #-}
{-# LANGUAGE DerivingVia, FlexibleInstances, KindSignatures, PatternSynonyms, StrictData #-}
import Control.DeepSeq
import Control.Exception
import Data.Monoid (Sum (..))
import GHC.Generics (Generic)
import GHC.Stack

type Shown a = (Show a, Ord a)

data Pair = Pair Int ~Int deriving (Generic, NFData)

newtype Score = Score Int
  deriving stock Show
  deriving (Semigroup, Monoid) via Sum Int

data Unit = Metre | Second

newtype Amount (u :: Unit) = Amount Int

pattern Origin :: Pair
pattern Origin <- Pair 0 _

pattern Both a b = (Just a, Just b)

class Named a where
  name :: a -> String
  default name :: Show a => a -> String
  name = show

instance Named Bool

instance {-# OVERLAPPABLE #-} Named a => Named [a] where name = concatMap name

instance Named [Char] where name = id

largest :: Shown a => [a] -> String
largest = show . maximum

caller :: HasCallStack => String
caller = concat [function ++ show (srcLocStartLine at) | (function, at) <- getCallStack callStack]

walk :: Amount 'Metre -> Int
walk (Amount n) = n

add :: (Maybe Int, Maybe Int) -> Int
add (Both a b) = a + b
add Both {} = -1
add _ = 0

first :: Pair -> Int
first Origin = 0
first (Pair a _) = a

total :: Int -> Int -> Int
total 0 done = done
total n done = total (n - 1) (done + first (Pair n undefined))

fails :: a -> IO Bool
fails x = either (\e -> const True (e :: ErrorCall)) (const False) <$> try (evaluate x)

main :: IO ()
main = do
  mapM_ putStrLn [largest "abc", caller, name [True], name "text"]
  print (total 10 0, walk (Amount 2), add (Both 1 2), Score 1 <> Score 2)
  mapM fails [rnf (Pair 1 undefined), Pair undefined 1 `seq` (), Pair 1 undefined `seq` ()] >>= print
