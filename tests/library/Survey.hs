-- | Calls a function on every combination of sample arguments of its types.
module Survey (Sample (..), survey) where

import Data.List (foldl')
import Probe
import System.Environment

class Sample a where
  samples :: [a]
  -- | A fully defined value.
  build :: Int -> a

instance Sample Int where
  samples = [bottom, 0, 2]
  build n = n `mod` 5

instance Sample Bool where
  samples = [bottom, True]
  build = odd

instance Sample Ordering where
  samples = [bottom, GT]
  build n = toEnum (n `mod` 3)

instance Sample a => Sample (Maybe a) where
  samples = [bottom, Nothing, Just bottom, Just (build 1)]
  build n = if n `mod` 3 == 0 then Nothing else Just (build n)

instance (Sample a, Sample b) => Sample (Either a b) where
  samples = [bottom, Left bottom, Right bottom]
  build n = if odd n then Left (build n) else Right (build n)

instance (Sample a, Sample b) => Sample (a, b) where
  samples = [bottom, (bottom, build 1), (build 1, bottom)]
  build n = (build n, build (n + 1))

instance Sample a => Sample [a] where
  samples = [bottom, [], build 1 : bottom, map build [1, 1, 3]] ++ [[x, build 1] | x <- samples]
  build n = map build [n .. n + n `mod` 3 - 1]

instance (Show a, Sample b) => Sample (a -> b) where
  samples = build 1 : map const samples
  build n x = build (checksum n (show x))

instance (Sample a, Probe b) => Probe (a -> b) where
  describe f = ('{' :) . (++ "}") . unwords <$> mapM (probe . f) samples

checksum :: Int -> String -> Int
checksum = foldl' (\n c -> (n * 31 + fromEnum c) `mod` 1000003)

-- | Prints a checksum, in which all failures are alike. Given any argument, the program prints the
-- results themselves, which shows where it differs from GHC.
survey :: Probe a => String -> a -> IO ()
survey name f = do
  results <- probe f
  arguments <- getArgs
  putStrLn (name ++ ": " ++ if null arguments then show (checksum 0 (alike results)) else results)
  where
    alike ('<' : rest) = '_' : alike (drop 1 (dropWhile (/= '>') rest))
    alike (c : rest) = c : alike rest
    alike [] = []
