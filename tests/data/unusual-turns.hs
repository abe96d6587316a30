-- A read that is wrapped in a newtype, and a local function that nothing calls.
module Main (main) where

import Data.Array
import Data.List (foldl')
import qualified Data.Map as Map

newtype Wrap = Wrap Int

unwrap :: Wrap -> Int
unwrap (Wrap n) = n

bumped :: Int -> Array Int Int
bumped n = foldl' step (listArray (0, 15) [1 ..]) [0 .. n] -- by: update-in-place
  where
    step a i = a // [(i `mod` 16, unwrap (Wrap (a ! 0)) + i)]

total :: Map.Map Int Int -> Int
total m = sum [z | x <- Map.elems m, z <- let { spare :: Int -> Bool; spare y = y > x } in [x, 1]] -- by: nest-folds

main :: IO ()
main = print (bumped 40 ! 3, total (Map.fromList [(1, 2), (3, 4)]))
