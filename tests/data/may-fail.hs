-- Every field here is given one value that fails, and that nothing reads.
module Main (main) where

import Control.Exception
import Data.Bits (shiftL)
import Data.Char (chr)
import Data.IORef
import Data.List (foldl', sortOn)
import qualified Data.Map as Map

data ByZero = ByZero Int -- kept
data ByMinusOne = ByMinusOne Int -- kept
data ByWrapped = ByWrapped Int -- kept
data Shifted = Shifted Int -- kept
data Power = Power Int -- kept
data Letter = Letter Char -- kept
data Following = Following Int -- kept
data Head = Head Int -- kept
data Unmatched = Unmatched Int -- kept
data Sorted = Sorted Int -- kept
data Stored = Stored Int -- kept
data Mapped = Mapped Int -- kept
data Thrown = Thrown Int -- kept
data Called = Called Int -- kept
data Compared = Compared Int -- kept
data Omitted = Omitted {given :: Int, missing :: Int} -- kept
data Streamed = Streamed Int -- dared: strict-fields

newtype Carrier = Carrier Int

instance Show Carrier where
  show _ = "carrier"

instance Exception Carrier

-- GHC's `max` may call either method.
data Odd = Odd Int

instance Eq Odd where
  _ == _ = True

instance Ord Odd where
  compare _ _ = EQ
  Odd a <= _ = Compared (a + 1) `seq` True

neverCalled :: Omitted
neverCalled = Omitted {given = 1}

divide :: Int -> Int -> Int
divide = div

onlyOne :: Int -> Int
onlyOne 1 = 1

built :: a -> IO ()
built value = value `seq` putStr "."

main :: IO ()
main = do
  mapM_ (built . ByZero . divide 7) [1, 0]
  mapM_ (\n -> built (ByMinusOne (minBound `div` n))) [1, -1]
  mapM_ (\n -> built (ByWrapped (n `mod` fromInteger 18446744073709551616))) [1]
  mapM_ (\n -> built (Shifted (1 `shiftL` n))) [1, -1]
  mapM_ (\n -> built (Power (2 ^ n))) [1, -1 :: Int]
  mapM_ (built . Letter . chr) [65, -1]
  mapM_ (built . Following . succ) [1, maxBound]
  mapM_ (built . Head . head) [[1], []]
  mapM_ (built . Unmatched . onlyOne) [1, 2]
  mapM_ (\(_, n) -> built (Sorted (n + 1))) (sortOn fst [('b', undefined), ('a', 1)])
  reference <- newIORef 1
  let store = readIORef reference >>= \n -> built (Stored (n + 1))
  store >> writeIORef reference undefined >> store
  mapM_ (\n -> built (Mapped (n + 1))) (Map.elems (Map.fromList [('a', 1), ('b', undefined)]))
  throwIO (Carrier undefined) `catch` \(Carrier n) -> built (Thrown (n + 1))
  mapM_ (\f -> built (Called (f 1))) [(+ 1), const undefined]
  built (max (Odd undefined) (Odd 1))
  built (Omitted 1 2)
  built (Compared 1, Thrown 1)
  mapM_ (\n -> built (Streamed (head (tail (iterate (+ 1) n))))) [1]
  built (foldl (\_ n -> n) 0 [undefined, 1 :: Int]) -- kept
  built (foldl' (\(a, _) n -> (a + 1, 1 `div` n)) (0 :: Int, 0) [0 :: Int])
  putStrLn ""
