{-# LANGUAGE OverloadedStrings #-}

-- Data.Text and Data.ByteString.Char8, against text and bytestring.
import qualified Data.ByteString.Char8 as B
import Data.Char (isLetter)
import Data.List (inits)
import Data.String (IsString (..))
import qualified Data.Text as T
import qualified Data.Text.IO as T
import Seeded
import Text.Printf

-- | The results of one function on the samples.
type Trial t = [t] -> [String]

each :: Show r => (t -> r) -> Trial t
each f = map (show . f)

filled :: Show r => (t -> r) -> Trial t
filled f = each f . drop 1

tested :: Show r => ((Char -> Bool) -> t -> r) -> Trial t
tested f = each (f isLetter)

sized :: Show r => (Int -> t -> r) -> Trial t
sized f = each (\t -> [f n t | n <- [-1, 0, 2, 5, 6]])

paired :: Show r => (t -> t -> r) -> Trial t
paired f ts = [show (f a b) | a <- ts, b <- ts]

listed :: Show r => ([t] -> r) -> Trial t
listed f = each f . inits

samples :: IsString t => [t]
samples = ["", "a", "ab", "b", "aaaaab", " a  b\n\nc\t", "x\n", "-12 b", "+7", "-", "it's Stra\223e \955"]

texts :: [Trial T.Text]
texts =
  [ each T.length, each T.null, each T.reverse, each T.strip, each T.uncons, each T.unsnoc
  , each T.lines, each T.words, each T.inits, each T.tails, each T.group, each T.copy
  , each (T.cons 'x'), each (T.intersperse '-'), each (`T.snoc` 'x'), each (T.map succ)
  , each (T.concatMap (T.cons '<' . T.singleton)), each (T.foldl (flip (:)) "")
  , each (T.foldl' (flip (:)) ""), each (T.foldr (:) "!"), each (T.scanl max 'a')
  , each (T.scanr min 'b'), each (T.scanl1 max), each (T.scanr1 max)
  , each (T.mapAccumL (\a c -> (c, a)) 'z'), each (T.mapAccumR (\a c -> (c, a)) 'z')
  , each (T.unfoldr T.uncons), each (T.elem 'b'), each (T.groupBy (<)), each T.stripStart
  , each T.stripEnd, each T.toLower, each T.toUpper, each T.toCaseFold, each T.toTitle
  , each (T.unfoldrN 2 T.uncons), each (T.replace "a" "xy"), each (`T.compareLength` 2)
  , each (T.breakOn "aa"), each (T.breakOnEnd "aa"), each (T.breakOnAll "aa")
  , each (T.splitOn "aa"), each (T.count "aa"), filled T.head, filled T.last, filled T.tail
  , filled T.init, filled T.maximum, filled T.minimum, filled (T.foldl1 const)
  , filled (T.foldl1' const), filled (T.foldr1 (const id)), filled (`T.index` 0), tested T.all
  , tested T.any, tested T.find, tested T.findIndex, tested T.span, tested T.break
  , tested T.partition, tested T.filter, tested T.takeWhile, tested T.dropWhile
  , tested T.takeWhileEnd, tested T.dropWhileEnd, tested T.split, tested T.dropAround
  , sized T.take, sized T.drop, sized T.splitAt, sized T.takeEnd, sized T.dropEnd
  , sized T.replicate, sized T.chunksOf, sized (`T.justifyLeft` '.')
  , sized (`T.justifyRight` '.'), sized (`T.center` '.'), paired T.append, paired T.isPrefixOf
  , paired T.isSuffixOf, paired T.isInfixOf, paired T.stripPrefix, paired T.stripSuffix
  , paired T.zip, paired (T.zipWith max), paired T.commonPrefixes, listed T.concat
  , listed T.unlines, listed T.unwords, listed T.transpose, listed (T.intercalate (T.pack ", "))
  , paired compare, paired (==), each (\t -> read (show t) `asTypeOf` t)
  ]

bytes :: [Trial B.ByteString]
bytes =
  [ each B.length, each B.null, each B.reverse, each B.strip, each B.uncons, each B.unsnoc
  , each B.lines, each B.words, each B.inits, each B.tails, each B.group, each B.copy
  , each (B.cons 'x'), each (B.intersperse '-'), each (`B.snoc` 'x'), each (B.map succ)
  , each (B.concatMap (B.cons '<' . B.singleton)), each (B.foldl (flip (:)) "")
  , each (B.foldl' (flip (:)) ""), each (B.foldr (:) "!"), each (B.scanl max 'a')
  , each (B.scanr min 'b'), each (B.scanl1 max), each (B.scanr1 max)
  , each (B.mapAccumL (\a c -> (c, a)) 'z'), each (B.mapAccumR (\a c -> (c, a)) 'z')
  , each (B.unfoldr B.uncons), each (B.elem 'b'), each (B.groupBy (<)), each B.dropSpace
  , each B.sort, each B.readInt, each B.readInteger, each (B.count 'a'), each (B.notElem 'a')
  , each (B.elemIndex 'a'), each (B.elemIndexEnd 'a'), each (B.elemIndices 'a')
  , each (B.split ' '), each (B.foldr' (:) ""), filled B.head, filled B.last, filled B.tail
  , filled B.init, filled B.maximum, filled B.minimum, filled (B.foldl1 const)
  , filled (B.foldl1' const), filled (B.foldr1 (const id)), filled (`B.index` 0), tested B.all
  , tested B.any, tested B.find, tested B.findIndex, tested B.span, tested B.break
  , tested B.partition, tested B.filter, tested B.takeWhile, tested B.dropWhile
  , tested B.takeWhileEnd, tested B.dropWhileEnd, tested B.spanEnd, tested B.breakEnd
  , tested B.splitWith, tested B.findIndices, sized B.take, sized B.drop, sized B.splitAt
  , paired B.append, paired B.isPrefixOf, paired B.isSuffixOf, paired B.isInfixOf
  , paired B.stripPrefix, paired B.stripSuffix, paired B.zip, paired (B.zipWith max)
  , paired B.breakSubstring, listed B.concat, listed B.unlines, listed B.unwords
  , listed B.transpose, listed (B.intercalate (B.pack ", ")), paired compare, paired (==)
  , each (\t -> read (show t) `asTypeOf` t)
  ]

main :: IO ()
main = do
  T.putStrLn (T.toUpper (T.intercalate "\955" (T.splitOn "," "a,b")))
  B.putStrLn "caf\195\169"
  printf "%5s|\233\n" ("ab" :: T.Text)
  T.writeFile "packed.txt" "\233\n"
  B.appendFile "packed.txt" "x"
  B.readFile "packed.txt" >>= print
  T.readFile "packed.txt" >>= print
  summarise "Text" [trial samples | trial <- texts]
  summarise "ByteString" [trial samples | trial <- bytes]
