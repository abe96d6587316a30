{-# LANGUAGE Haskell2010, OverloadedLists #-}
import qualified Data.Set as Set

newtype Ord a => Sorted a = Sorted a

unsorted :: Ord a => Sorted a -> a
unsorted (Sorted a) = a

vowels :: Set.Set Char
vowels = ['e', 'a', 'e'] -- skipped

main :: IO ()
main = print (Set.size (unsorted (Sorted vowels)))
