-- Data.List, Data.Maybe and Data.Either on ordinary, empty, endless and partly undefined arguments.
import Data.Either
import Data.List
import Data.Maybe
import Probe

predicates :: [Int -> Bool]
predicates = [even, const True, const False, bottom]

operators :: [Int -> Int -> Int]
operators = [(-), const, \_ y -> y, \_ _ -> 0]

relations :: [Int -> Int -> Bool]
relations = [(<), \_ _ -> True, \_ _ -> False]

orders :: [Int -> Int -> Ordering]
orders = [flip compare, \_ _ -> GT, \_ _ -> EQ]

nested :: [[[Int]]]
nested = [bottom, [], [[]], [1] : bottom, [[1, 2], [], [3, 4, 5]], [[1], bottom], [1 : bottom, [2]]]

few :: [[Int]]
few = [bottom, [], [1, 2], 1 : bottom]

seeds :: [Int]
seeds = [bottom, 0]

main :: IO ()
main = do
  mapM_ (\(name, f) -> try1 name f lists)
    [("head", head), ("last", last), ("length", length), ("genericLength", genericLength)
    , ("sum", sum), ("product", product), ("maximum", maximum), ("minimum", minimum)]
  mapM_ (\(name, f) -> try1 name f lists)
    [("tail", tail), ("init", init), ("reverse", reverse), ("cycle", cycle), ("nub", nub)
    , ("sort", sort), ("map", map (+ 1)), ("map bottom", map bottom), ("sortOn", sortOn negate)
    , ("sortOn const", sortOn (const ())), ("intersperse", intersperse bottom)]
  mapM_ (\(name, f) -> try1 name f lists)
    [("inits", inits), ("tails", tails), ("group", group), ("subsequences", subsequences)
    , ("permutations", permutations)]
  try0 "permutations, in order" [Shown (permutations "abcd"), Shown (subsequences "abcd")]
  try1 "null" null lists
  try1 "uncons" uncons lists
  try1 "singleton" singleton seeds
  try1 "concat" concat nested
  try1 "transpose" transpose nested
  try2 "intercalate" intercalate few nested
  try2 "concatMap" concatMap [replicate 2, const [], const (0 : bottom)] lists

  mapM_ (\(name, f) -> try2 name f lists lists)
    [("++", (++)), ("\\\\", (\\)), ("union", union), ("intersect", intersect)]
  mapM_ (\(name, f) -> try2 name f lists lists)
    [("==", (==)), ("<", (<)), ("isPrefixOf", isPrefixOf), ("isSuffixOf", isSuffixOf)
    , ("isInfixOf", isInfixOf), ("isSubsequenceOf", isSubsequenceOf)]
  try2 "stripPrefix" stripPrefix lists lists
  try2 "zip" zip lists lists
  try3 "zip3" zip3 few few few
  try3 "zipWith" zipWith operators few few
  try3 "zipWith3" (zipWith3 (\a _ c -> a + c)) few few few
  try3 "zipWith4" (\a b c -> zipWith4 (\w _ _ z -> w + z) a b b c) few few few
  try3 "zip7" (\a b c -> map (const ()) (zip7 a a b b b c c)) few few few
  let pairs = [bottom, [], [bottom], (1, 2) : bottom, [(1, bottom), (bottom, 4)]] :: [[(Int, Int)]]
  try1 "unzip" unzip pairs
  try1 "unzip3" (unzip3 . map (\(a, b) -> (a, b, a))) pairs
  try1 "unzip5" (\ps -> case unzip5 [(a, b, a, b, a) | (a, b) <- ps] of (a, _, _, d, _) -> (a, d)) pairs
  try2 "lookup" lookup numbers pairs

  mapM_ (\(name, f) -> try2 name f numbers lists)
    [("take", take), ("drop", drop), ("genericTake", genericTake), ("genericDrop", genericDrop)
    , ("delete", delete), ("insert", insert), ("elemIndices", elemIndices)]
  try2 "splitAt" splitAt numbers lists
  try2 "genericSplitAt" genericSplitAt numbers lists
  try2 "!!" (!!) (tail lists) (tail numbers)
  try2 "genericIndex" genericIndex lists (tail numbers)
  try2 "elem" elem numbers lists
  try2 "notElem" notElem numbers lists
  try2 "elemIndex" elemIndex numbers lists
  try2 "replicate" replicate numbers seeds
  try2 "genericReplicate" genericReplicate numbers seeds
  try1 "repeat" repeat seeds
  try2 "iterate" iterate [(+ 1), const 1, bottom] seeds
  try2 "iterate'" iterate' [(+ 1), const 1, bottom] seeds
  try2 "unfoldr" unfoldr [\n -> Just (n, n + 1), const Nothing, const (Just bottom)] seeds

  mapM_ (\(name, f) -> try2 name f predicates lists)
    [("filter", filter), ("takeWhile", takeWhile), ("dropWhile", dropWhile)
    , ("dropWhileEnd", dropWhileEnd), ("findIndices", findIndices)]
  mapM_ (\(name, f) -> try2 name f predicates lists)
    [("span", span), ("break", break), ("partition", partition)]
  try2 "any" any predicates lists
  try2 "all" all predicates lists
  try2 "find" find predicates lists
  try2 "findIndex" findIndex predicates lists
  try1 "and" (and . map odd) lists
  try1 "or" (or . map even) lists

  mapM_ (\(name, f) -> try3 name f operators seeds lists)
    [("foldr", foldr), ("foldl", foldl), ("foldl'", foldl')]
  mapM_ (\(name, f) -> try2 name f operators lists)
    [("foldr1", foldr1), ("foldl1", foldl1), ("foldl1'", foldl1')]
  mapM_ (\(name, f) -> try3 name f operators seeds lists)
    [("scanl", scanl), ("scanl'", scanl'), ("scanr", scanr)]
  try2 "scanl1" scanl1 operators lists
  try2 "scanr1" scanr1 operators lists
  let steps = [\s x -> (s + x, s), \_ x -> (x, x), \_ _ -> bottom] :: [Int -> Int -> (Int, Int)]
  try3 "mapAccumL" mapAccumL steps seeds lists
  try3 "mapAccumR" mapAccumR steps seeds lists

  try2 "nubBy" nubBy relations lists
  try2 "groupBy" groupBy relations lists
  try3 "deleteBy" deleteBy relations seeds lists
  mapM_ (\(name, f) -> try3 name f relations few lists)
    [("deleteFirstsBy", deleteFirstsBy), ("unionBy", unionBy), ("intersectBy", intersectBy)]
  try2 "sortBy" sortBy orders lists
  try0 "sortBy, inconsistently"
    [Shown (sortBy (\a b -> compare (a * b `mod` 7) 3) [1 .. 30 :: Int])]
  try3 "insertBy" insertBy orders seeds lists
  try2 "maximumBy" maximumBy orders lists
  try2 "minimumBy" minimumBy orders lists

  try1 "lines" lines texts
  try1 "words" words texts
  try1 "unlines" (unlines . map (map toEnum)) nested
  try1 "unwords" (unwords . map (map toEnum)) nested

  let maybes = [bottom, Nothing, Just bottom, Just 1] :: [Maybe Int]
      eithers = [bottom, Left bottom, Left 1, Right 2] :: [Either Int Int]
      runs xs = [bottom, [], tail xs, reverse xs, tail xs ++ bottom]
  try1 "isJust" isJust maybes
  try1 "isNothing" isNothing maybes
  try1 "fromJust" fromJust maybes
  try2 "fromMaybe" fromMaybe seeds maybes
  try1 "maybeToList" maybeToList maybes
  try1 "listToMaybe" listToMaybe lists
  try1 "catMaybes" catMaybes (runs maybes)
  try1 "mapMaybe" (mapMaybe (\n -> if odd n then Just n else Nothing)) lists
  try1 "lefts" lefts (runs eithers)
  try1 "rights" rights (runs eithers)
  try1 "partitionEithers" partitionEithers (runs eithers)
  try2 "fromLeft" fromLeft seeds eithers
  try2 "fromRight" fromRight seeds eithers
  try1 "isLeft" isLeft eithers
