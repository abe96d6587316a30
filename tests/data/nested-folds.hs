-- Strict folds over the contents of maps and sets build no lists, and force what they did.
module Main (main) where

import Control.Exception
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (foldl')
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import qualified Data.Set as Set

type Polynomial = Map.Map Int Int

times :: Polynomial -> Polynomial -> Polynomial
times p q = Map.fromListWith (+) [(i + j, a * b) | (i, a) <- Map.toList p, (j, b) <- Map.toList q] -- by: nest-folds

grouped :: Ord k => (a -> k) -> [a] -> Map.Map k [a]
grouped key items = Strict.fromListWith (++) [(key item, [item]) | item <- items] -- by: nest-folds

digits :: Polynomial -> Set.Set Int -> IntMap.IntMap Int -> IntSet.IntSet -> [Int]
digits p s m t =
  [ foldl' push 7 (Map.keys p ++ 0 : Set.toList s ++ IntMap.elems m) -- by: nest-folds
  , foldl' push 7 (concatMap (\n -> if even n then [n, n] else []) (IntSet.toList t)) -- by: nest-folds
  , sum (map (uncurry (-)) (filter (odd . snd) (IntMap.toList m))) -- by: nest-folds
  , length [() | pair@(i, _) <- Map.assocs p, Just _ <- [Set.lookupLT i s], pair /= (2, 1)] -- by: nest-folds
  ]
  where
    push h n = (h * 31 + n) `mod` 1000003

-- The step drops its accumulator, which the fold forces all the same.
latest :: Map.Map Int Int -> Int
latest m = foldl' (\_ x -> x) 0 (Map.elems m) -- by: nest-folds

-- GHC filters once, for all the rows.
shared :: Polynomial -> [Int] -> Int
shared p xs = sum [a * x | a <- Map.elems p, x <- filter (> 2) xs] -- by: nest-folds

main :: IO ()
main = do
  let p = Map.fromList [(0, 1), (1, 2), (2, 1)]
  print (Map.toList (times p (times p p)))
  print (Map.toList (grouped (`mod` 3) [1 .. 10 :: Int]))
  print (digits p (Set.fromList [5, 0]) (IntMap.fromList [(-1, 3), (4, 8), (9, 5)]) (IntSet.fromList [-2, 3, 6]))
  print (shared p [1 .. 5])
  result <- try (evaluate (latest (Map.fromList [(1, 1), (2, error "forced"), (3, 3)])))
  putStrLn (either (\(ErrorCall text) -> text) show result)
  print (Map.size (Map.fromListWith (+) [(n `mod` 2, undefined :: Int) | n <- [1 .. 4 :: Int]]))
