-- Polymorphic arguments and fields, scoped type variables and existentials.
{-# LANGUAGE RankNTypes, ScopedTypeVariables, TypeApplications, InstanceSigs #-}
{-# LANGUAGE ExistentialQuantification, KindSignatures #-}
import Control.Monad.ST
import Data.STRef

newtype Church = Church { runChurch :: forall r. (r -> r) -> r -> r }
data Printer = Printer { label :: String, render :: forall a. Show a => a -> String }
type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
newtype Plain a = Plain { plain :: a }
newtype Fixed b a = Fixed { fixed :: b }
data Shown = forall a. (Show a, Ord a) => Shown { tag :: Int, left :: a, right :: a }
data Wrap (f :: * -> *) = Wrap (f Int)

instance Functor Plain where
  fmap :: forall x y. (x -> y) -> Plain x -> Plain y
  fmap f (Plain a) = Plain (f (a :: x) :: y)
instance Functor (Fixed b) where
  fmap _ (Fixed b) = Fixed b

first :: Lens (a, b) a
first f (a, b) = fmap (\a' -> (a', b)) (f a)

over :: Lens s a -> (a -> a) -> s -> s
over lens f = plain . lens (Plain . f)

view :: Lens s a -> s -> a
view lens s = fixed $ lens Fixed s

successor :: Church -> Church
successor (Church n) = Church (\s -> s . n s)

both (f :: forall a. [a] -> [a]) = (f "abc", f [True, False])

bounds :: forall a. (Bounded a, Show a) => a -> String
bounds _ = show (minBound :: a, maxBound @a)

describe :: Shown -> String
describe (Shown 0 a _) = show a
describe (Shown _ a b) | a < b = show b
describe Shown { left = a } = "left " ++ show a

main :: IO ()
main = do
  print (runChurch (successor (successor (Church (const id)))) (+ 1) (0 :: Int))
  let printer = Printer { label = "p", render = \x -> "<" ++ show x ++ ">" }
      other = printer { render = show }
  putStrLn (render printer 'a' ++ render other True ++ label other)
  print (over (first . first) succ (('a', ()), ()), view first (1 :: Int, 'b'))
  print (both reverse, both $ take 1)
  putStrLn (bounds True ++ show (read @Int "12") ++ show (fromIntegral @_ @Double (1 :: Int)))
  print (runST $ do { r <- newSTRef (1 :: Int); modifySTRef r (+ 1); readSTRef r })
  mapM_ (putStrLn . describe) [Shown 0 'a' 'b', Shown 1 "x" "y", Shown 1 True False]
  print (tag (Shown 4 () ()), (\(x :: t) -> [x, x] :: [t]) 'q', (length :: [a] -> Int) "four")
  let Church twice = successor (successor (Church (const id)))
      (Printer _ shown, [extra]) = (printer, "!")
  print (twice succ 'a', twice not True, shown (), shown extra)
  case Wrap (Just 1) of Wrap m -> print m
