{-# LANGUAGE FlexibleContexts #-}

-- Mutable and unboxed arrays, printf, arrows, semigroups and the small modules of base.
import Control.Arrow
import Control.Monad
import Control.Monad.ST
import Control.Monad.ST.Unsafe
import Data.Array.Base (getNumElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import qualified Data.Bifunctor as Bifunctor
import Data.Bool
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import Data.Proxy
import Data.Semigroup
import Data.Void
import Data.Word
import Probe
import System.IO.Unsafe
import Text.Printf

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  prime <- newArray (2, limit) True
  forM_ [2 .. limit] $ \n -> do
    stands <- readArray prime n
    when stands (forM_ [n * n, n * n + n .. limit] (\m -> writeArray prime m False))
  pure prime

arrays :: IO ()
arrays = do
  print [n | (n, True) <- assocs (sieve 40)]
  let unboxed a = elems (a :: UArray Int Int)
      boxed a = elems (a :: Array Int Int)
      updates = [bottom, [], [(1, bottom), (1, 2)], [(2, 5)], [(4, 0)]]
  try1 "unboxed listArray" (unboxed . listArray (1, 2)) lists
  try1 "boxed listArray" (boxed . listArray (1, 2)) lists
  try1 "unboxed array" (unboxed . array (1, 2)) updates
  try1 "boxed array" (boxed . array (1, 2)) updates
  try1 "unboxed //" (unboxed . (listArray (1, 2) [7, 8] //)) updates
  try2 "unboxed accumArray" (\z -> unboxed . accumArray (+) z (1, 2)) [bottom, 1] (init updates)
  try1 "amap" (\f -> unboxed (amap f (listArray (1, 2) [7, 8 :: Int]))) [(+ 1), const bottom]
  try1 "unboxed write" (\x -> unboxed (runSTUArray (newArray_ (1, 2) >>= \a -> a <$ writeArray a 1 x))) [bottom, 1]
  try1 "boxed write" (\x -> boxed (runSTArray (newArray_ (1, 2) >>= \a -> a <$ writeArray a 1 x))) [bottom, 1]
  try1 "out of range" (\i -> runST ((newListArray (1, 2) [5, 6] :: ST s (STArray s Int Int)) >>= (`readArray` i))) numbers
  cells <- thaw (listArray ((0, 0), (1, 1)) "abcd" :: UArray (Int, Int) Char) :: IO (IOUArray (Int, Int) Char)
  frozen <- freeze cells :: IO (Array (Int, Int) Char)
  writeArray cells (1, 0) 'x'
  unsafeRead cells 2 >>= unsafeWrite cells 3 . succ
  print (unsafeAt frozen 1)
  mapArray fromEnum cells >>= getAssocs >>= print
  mapIndices (0, 1 :: Int) (\i -> (i, 0)) cells >>= getElems >>= print
  print (frozen, ixmap (0, 0 :: Int) (+ 2) (sieve 3), sieve 2 < sieve 3)

formats :: IO ()
formats = do
  let each name x = try1 name (\format -> Shown (printf format x :: String))
      integers = words "%d %5d %-5d| %05d %+d %.3d %06.3d %x %#X %#o %b %u %v %hhx %c %s %f % %% %d%d"
      floats = words "%f %.2f %8.1f %-8.0f| %08.2f %+.1f %#.0f %e %.2E %g %.3g %v %d"
  each "Int" (42 :: Int) ("% d" : integers)
  each "negative" (-42 :: Int) integers
  each "zero" (0 :: Int) ("%.0d" : integers)
  each "Integer" (-42 :: Integer) integers
  each "Int8" (-1 :: Int8) ["%x", "%u"]
  each "Word8" (200 :: Word8) ["%d", "%c"]
  forM_ [0, 0.05, -2.5, 1234.5678, 1e21, 1 / 0 :: Double] (\x -> each "Double" x floats)
  each "String" "text" (words "%s %6s %-6s| %.2s %06s %v %d none")
  each "Char" 'c' (words "%c %3c %d %v %s")
  printf "%*d|%-*d|%.*f|%s\n" (4 :: Int) (1 :: Int) (3 :: Int) (2 :: Int) (1 :: Int) (0.25 :: Float) "end"
  () <- printf "unit\n"
  pure ()

main :: IO ()
main = do
  arrays
  formats
  let pairs = [bottom, (bottom, 2), (1, 2)] :: [(Int, Int)]
  try1 "first" (first (const 'a')) pairs
  try1 "second" (second (+ 1)) pairs
  try1 "***" (negate *** const 'b') pairs
  try1 "&&&" (fst &&& const 'b') pairs
  try1 "bimap" (Bifunctor.bimap negate (const 'b')) pairs
  try1 "+++" (left negate >>> (show +++ not) >>> (length ||| fromEnum)) [bottom, Left (1 :: Int), Right True]
  print (runKleisli (Kleisli (\n -> [n, n + 1]) >>> arr (* 2) &&& (returnA <+> arr negate)) (1 :: Int))
  print (take 3 (loop (\(x, xs) -> (xs, x : xs)) 'a'), Bifunctor.second succ (Right 'a' :: Either () Char))

  print (sconcat (Max 1 :| [Max 3]), Min (Arg 1 'a') <> Min (Arg 1 'b'), First 1 <> First 2, mempty :: Max Int8)
  try1 "stimes list" (`stimes` "ab") [-1, 0, 3 :: Int]
  try1 "stimes Sum" (\n -> getSum (stimes n (Sum (3 :: Int)))) [0, 5 :: Int]
  try1 "stimes pair" (\n -> stimes n ("a", Just "b")) [1, 5 :: Int]
  try1 "stimes Last" (\n -> getLast (stimes n (Last 'a'))) [0, 5 :: Int]
  print (mtimesDefault 2 "ab", take 3 (cycle1 "ab"), bool 'n' 'y' True, Proxy :: Proxy Int)
  print (either absurd id (Right 'r'), unsafePerformIO (pure 'u'))
  counters <- newArray ((1, 'a'), (2, 'c')) 0 :: IO (IOUArray (Int, Char) Int)
  later <- unsafeSTToIO (unsafeInterleaveST (unsafeIOToST (unsafeRead counters 0)))
  stToIO (unsafeIOToST (unsafeWrite counters 0 7) >> void (unsafeDupableInterleaveST undefined))
  getNumElements counters >>= \count -> print (count, later, unsafeDupablePerformIO (pure 'd'))
