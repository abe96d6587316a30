{-# LANGUAGE FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
-- Instances whose contexts need the instances themselves.
import Data.List (sort)

newtype Fix f = Fix (f (Fix f))

deriving instance Show (f (Fix f)) => Show (Fix f)
deriving instance Eq (f (Fix f)) => Eq (Fix f)
deriving instance Ord (f (Fix f)) => Ord (Fix f)

data Cell a r = End | Cell a r deriving (Eq, Ord, Show)

fromList :: [a] -> Fix (Cell a)
fromList = foldr (\x rest -> Fix (Cell x rest)) (Fix End)

largest :: (Ord a, Show a) => [[a]] -> String
largest = show . maximum . map fromList

main :: IO ()
main = do
  print (Fix (Just (Fix Nothing)))
  print (fromList [1, 2], sort (map fromList ["b", "ab", ""]))
  putStrLn (largest [[1 :: Int], [1, 0], []])
  print (Fix [Fix [], Fix [Fix []]] < Fix [Fix [Fix []]])
