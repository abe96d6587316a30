-- Data.List.Split and Control.DeepSeq, against split and deepseq.
import Control.DeepSeq
import Control.Monad (replicateM)
import Data.List.Split
import qualified Data.Map as Map
import Probe
import Seeded

data Pair = Pair Int [Int]

instance NFData Pair where
  rnf (Pair x xs) = x `deepseq` rnf xs

splitter :: Draw (Splitter Char)
splitter = foldr ($) <$> base <*> several 3 (oneFrom (map pure changes))
  where
    base = oneFrom $ map pure $ [defaultSplitter, whenElt (> 'a')]
      ++ [by marks | by <- [oneOf, onSublist, startsWith, endsWithOneOf], marks <- ["", ",", ",b"]]
    changes =
      [ dropDelims, keepDelimsL, keepDelimsR, condense, dropInitBlank, dropFinalBlank
      , dropInnerBlanks, dropBlanks
      ]

main :: IO ()
main = do
  print (splitOn ", " "a, b,, c, ", chunksOf 3 [1 .. 7 :: Int], wordsBy (== '-') "-a--b")
  print (map (take 2) (take 2 (splitOn "," (cycle "ab,"))), take 2 (chunksOf 2 [1 :: Int ..]))
  print (take 3 (head (splitOn "," (repeat 'a'))))
  let inputs = concatMap (`replicateM` "ab,") [0 .. 3] ++ ["a,b,b,,a,b"]
  summarise "split" [map (split by) inputs | by <- cases 100 splitter]
  summarise "marks" [f marks s | f <- [splitOn, splitOneOf, endBy, endByOneOf], marks <- ["", ",", ",,"], s <- inputs]
  summarise "tests" [f (== ',') s | f <- [splitWhen, wordsBy, linesBy], s <- inputs]
  summarise "sizes" [take 5 (f n s) | f <- [chunksOf, (`divvy` 1), (`divvy` 2)], n <- [1 .. 3], s <- inputs]
  summarise "places" [f ns s | f <- [splitPlaces, splitPlacesBlanks], ns <- [[], [0, 2], [1, 1, 5 :: Int]], s <- inputs]
  try1 "rnf" rnf lists
  try1 "force" (length . force . Map.singleton 'k' . Just) lists
  try2 "deepseq" (\x xs -> Pair x xs `deepseq` True) numbers lists
  try1 "$!!" (\x -> const 'c' $!! (x, Left x :: Either Int ())) numbers
