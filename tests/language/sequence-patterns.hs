{-# LANGUAGE PatternSynonyms #-}
import Control.Exception
import Data.Foldable (toList)
import Data.Sequence (Seq (Empty, (:<|)), pattern (:|>))
import qualified Data.Sequence as Seq

breadthFirst :: Int -> Seq Int -> [Int]
breadthFirst _ Empty = []
breadthFirst limit (n :<| queue)
  | 2 * n > limit = n : breadthFirst limit queue
  | otherwise = n : breadthFirst limit (queue :|> 2 * n :|> 2 * n + 1)

isPalindrome :: Eq a => Seq a -> Bool
isPalindrome (first :<| (middle :|> final)) = first == final && isPalindrome middle
isPalindrome _ = True

describe :: Seq Char -> String
describe (_ :|> 'z') = "ends in z"
describe whole@('a' :<| 'b' :<| _) = "starts with ab, of " ++ show (length whole)
describe (Seq.:<|) {} = "other"
describe Seq.Empty = "empty"

main :: IO ()
main = do
  print (breadthFirst 9 (1 :<| Empty))
  print (map (isPalindrome . Seq.fromList) ["", "a", "abba", "abca"])
  mapM_ (putStrLn . describe . Seq.fromList) ["abz", "abc", "b", ""]
  let x :<| y :<| rest = foldr (:<|) Empty [1 :: Int .. 4]
      ~(_ :|> unused) = Empty :: Seq Int
  print (x, y, toList rest, const 'k' unused)
  print [z | _ :|> z <- [Empty, rest]]
  print (do { z :<| _ <- Just (Seq.drop 2 rest); return z })
  print (length (undefined :<| Empty))
  outcome <- try (evaluate (case rest of Empty -> ()))
  putStrLn (either (\(PatternMatchFail _) -> "no match") show outcome)
