{-# LANGUAGE FlexibleInstances, TypeApplications #-}

-- Data.Sequence, Data.Tree, Data.Graph and Data.List.NonEmpty, against containers and base.
import Data.Array
import Data.Foldable
import qualified Data.Graph as G
import qualified Data.List.NonEmpty as N
import qualified Data.Sequence as Q
import qualified Data.Tree as T
import Probe
import Survey

instance Sample a => Sample (Q.Seq a) where
  samples = bottom : map Q.fromList [[], [bottom], map build [2, 0, 3]]
  build n = Q.fromList (build n)

instance Probe a => Probe (Q.Seq a) where
  describe = describe . toList

instance Probe a => Probe (Q.ViewL a) where
  describe Q.EmptyL = pure "E"
  describe (x Q.:< rest) = describe (x, rest)

instance Probe a => Probe (Q.ViewR a) where
  describe Q.EmptyR = pure "E"
  describe (rest Q.:> x) = describe (rest, x)

instance Sample a => Sample (N.NonEmpty a) where
  samples = [bottom, bottom N.:| [], build 1 N.:| bottom, build 2 N.:| map build [2, 1]]
  build n = build n N.:| build n

instance Probe a => Probe (N.NonEmpty a) where
  describe (x N.:| xs) = describe (x, xs)

instance Sample a => Sample (T.Tree a) where
  samples = [bottom, T.Node bottom [bottom], T.Node (build 1) bottom, build 2]
  build n = T.Node (build n) [build m | m <- [0 .. n `mod` 3 - 1]]

instance Probe a => Probe (T.Tree a) where
  describe (T.Node x trees) = describe (x, trees)

main :: IO ()
main = do
  survey "Q.!?" ((Q.!?) @Int)
  survey "Q.<|" ((Q.<|) @Int)
  survey "Q.><" ((Q.><) @Int)
  survey "Q.adjust" (Q.adjust @Int)
  survey "Q.adjust'" (Q.adjust' @Int)
  survey "Q.breakl" (Q.breakl @Int)
  survey "Q.breakr" (Q.breakr @Int)
  survey "Q.chunksOf" (Q.chunksOf @Int)
  survey "Q.cycleTaking" (Q.cycleTaking @Int)
  survey "Q.deleteAt" (Q.deleteAt @Int)
  survey "Q.drop" (Q.drop @Int)
  survey "Q.dropWhileL" (Q.dropWhileL @Int)
  survey "Q.dropWhileR" (Q.dropWhileR @Int)
  survey "Q.elemIndexL" (Q.elemIndexL @Int)
  survey "Q.elemIndexR" (Q.elemIndexR @Int)
  survey "Q.elemIndicesL" (Q.elemIndicesL @Int)
  survey "Q.elemIndicesR" (Q.elemIndicesR @Int)
  survey "Q.empty" (Q.empty @Int)
  survey "Q.filter" (Q.filter @Int)
  survey "Q.findIndexL" (Q.findIndexL @Int)
  survey "Q.findIndexR" (Q.findIndexR @Int)
  survey "Q.findIndicesL" (Q.findIndicesL @Int)
  survey "Q.findIndicesR" (Q.findIndicesR @Int)
  survey "Q.foldMapWithIndex" (Q.foldMapWithIndex @[Int] @Int)
  survey "Q.foldlWithIndex" (Q.foldlWithIndex @Int @Int)
  survey "Q.foldrWithIndex" (Q.foldrWithIndex @Int @Int)
  survey "Q.fromFunction" (Q.fromFunction @Int)
  survey "Q.fromList" (Q.fromList @Int)
  survey "Q.index" (Q.index @Int)
  survey "Q.inits" (Q.inits @Int)
  survey "Q.insertAt" (Q.insertAt @Int)
  survey "Q.intersperse" (Q.intersperse @Int)
  survey "Q.iterateN" (Q.iterateN @Int)
  survey "Q.length" (Q.length @Int)
  survey "Q.lookup" (Q.lookup @Int)
  survey "Q.mapWithIndex" (Q.mapWithIndex @Int @Int)
  survey "Q.null" (Q.null @Int)
  survey "Q.partition" (Q.partition @Int)
  survey "Q.replicate" (Q.replicate @Int)
  survey "Q.replicateA" (Q.replicateA @Maybe @Int)
  survey "Q.replicateM" (Q.replicateM @Maybe @Int)
  survey "Q.reverse" (Q.reverse @Int)
  survey "Q.scanl" (Q.scanl @Int @Int)
  survey "Q.scanl1" (Q.scanl1 @Int)
  survey "Q.scanr" (Q.scanr @Int @Int)
  survey "Q.scanr1" (Q.scanr1 @Int)
  survey "Q.singleton" (Q.singleton @Int)
  survey "Q.spanl" (Q.spanl @Int)
  survey "Q.spanr" (Q.spanr @Int)
  survey "Q.splitAt" (Q.splitAt @Int)
  survey "Q.tails" (Q.tails @Int)
  survey "Q.take" (Q.take @Int)
  survey "Q.takeWhileL" (Q.takeWhileL @Int)
  survey "Q.takeWhileR" (Q.takeWhileR @Int)
  survey "Q.traverseWithIndex" (Q.traverseWithIndex @Maybe @Int @Int)
  survey "Q.unzip" (Q.unzip @Int @Int)
  survey "Q.unzipWith" (Q.unzipWith @Int @Int @Int)
  survey "Q.update" (Q.update @Int)
  survey "Q.viewl" (Q.viewl @Int)
  survey "Q.viewr" (Q.viewr @Int)
  survey "Q.zip" (Q.zip @Int @Int)
  survey "Q.zip3" (Q.zip3 @Int @Int @Int)
  survey "Q.zipWith" (Q.zipWith @Int @Int @Int)
  survey "Q.|>" ((Q.|>) @Int)
  survey "Q.sort" (Q.sort @Int)
  survey "Q.sortOn" (Q.sortOn @Int @Int)
  survey "N.!!" ((N.!!) @Int)
  survey "N.<|" ((N.<|) @Int)
  survey "N.break" (N.break @Int)
  survey "N.cons" (N.cons @Int)
  survey "N.cycle" (N.cycle @Int)
  survey "N.drop" (N.drop @Int)
  survey "N.dropWhile" (N.dropWhile @Int)
  survey "N.filter" (N.filter @Int)
  survey "N.fromList" (N.fromList @Int)
  survey "N.group" (N.group @[] @Int)
  survey "N.group1" (N.group1 @Int)
  survey "N.groupAllWith" (N.groupAllWith @Int @Int)
  survey "N.groupAllWith1" (N.groupAllWith1 @Int @Int)
  survey "N.groupBy" (N.groupBy @[] @Int)
  survey "N.groupBy1" (N.groupBy1 @Int)
  survey "N.groupWith" (N.groupWith @[] @Int @Int)
  survey "N.groupWith1" (N.groupWith1 @Int @Int)
  survey "N.head" (N.head @Int)
  survey "N.init" (N.init @Int)
  survey "N.inits" (N.inits @[] @Int)
  survey "N.insert" (N.insert @[] @Int)
  survey "N.intersperse" (N.intersperse @Int)
  survey "N.isPrefixOf" (N.isPrefixOf @Int)
  survey "N.iterate" (N.iterate @Int)
  survey "N.last" (N.last @Int)
  survey "N.length" (N.length @Int)
  survey "N.map" (N.map @Int @Int)
  survey "N.nonEmpty" (N.nonEmpty @Int)
  survey "N.nub" (N.nub @Int)
  survey "N.nubBy" (N.nubBy @Int)
  survey "N.partition" (N.partition @Int)
  survey "N.repeat" (N.repeat @Int)
  survey "N.reverse" (N.reverse @Int)
  survey "N.scanl" (N.scanl @[] @Int @Int)
  survey "N.scanl1" (N.scanl1 @Int)
  survey "N.scanr" (N.scanr @[] @Int @Int)
  survey "N.scanr1" (N.scanr1 @Int)
  survey "N.singleton" (N.singleton @Int)
  survey "N.sort" (N.sort @Int)
  survey "N.sortBy" (N.sortBy @Int)
  survey "N.sortWith" (N.sortWith @Int @Int)
  survey "N.span" (N.span @Int)
  survey "N.splitAt" (N.splitAt @Int)
  survey "N.tail" (N.tail @Int)
  survey "N.tails" (N.tails @[] @Int)
  survey "N.take" (N.take @Int)
  survey "N.takeWhile" (N.takeWhile @Int)
  survey "N.toList" (N.toList @Int)
  survey "N.transpose" (N.transpose @Int)
  survey "N.uncons" (N.uncons @Int)
  survey "N.unfold" (N.unfold @Int @Int)
  survey "N.unfoldr" (N.unfoldr @Int @Int)
  survey "N.unzip" (N.unzip @Maybe @Int @Int)
  survey "N.xor" N.xor
  survey "N.zip" (N.zip @Int @Int)
  survey "N.zipWith" (N.zipWith @Int @Int @Int)
  survey "T.flatten" (T.flatten @Int)
  survey "T.foldTree" (T.foldTree @Int @Int)
  survey "T.levels" (T.levels @Int)
  survey "T.rootLabel" (T.rootLabel @Int)
  survey "T.subForest" (T.subForest @Int)
  survey "Seq >>=" ((>>=) @Q.Seq @Int @Int)
  survey "NonEmpty >>=" ((>>=) @N.NonEmpty @Int @Int)
  survey "NonEmpty foldl" (foldl @N.NonEmpty @Int @Int)
  survey "NonEmpty sum" (sum @N.NonEmpty @Int)
  survey "NonEmpty length" (length @N.NonEmpty @Int)
  survey "Tree >>=" ((>>=) @T.Tree @Int @Int)
  survey "Tree sum" (sum @T.Tree @Int)

  let queue = foldl' (\q n -> if n `mod` 3 == 0 then Q.drop 1 q else q Q.|> n) Q.empty [1 .. 300 :: Int]
      countDown n = if n > 0 then Just (n, n - 1 :: Int) else Nothing
      branch n = (n, [m | m <- [2 * n, 2 * n + 1], m < (8 :: Int)])
  print (sum queue, Q.index (queue <> Q.reverse queue) 150, Q.length (Q.replicate (10 ^ 12) ()))
  print (Q.unfoldr countDown 3, Q.unfoldl (fmap (\(x, n) -> (n, x)) . countDown) 3, Q.viewl (Q.singleton 'a'))
  print (Q.sortBy (flip compare) (Q.take 5 queue), Q.zip4 queue queue queue (Q.singleton ()), 1 N.:| [2])
  putStr (T.drawForest [fmap (\n -> show n ++ "\n.") (T.unfoldTree branch 1)])
  print (T.unfoldTreeM (\n -> ([n], branch n)) 1, fst (T.unfoldTreeM_BF (\n -> ([n], branch n)) 1))

  let graph = G.buildG (0, 8) [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 3), (5, 5), (0, 6), (6, 7), (7, 0)]
  mapM_ (print . ($ graph)) [G.dff, G.scc, G.components, (`G.dfs` [3, 6])]
  mapM_ (print . ($ graph)) [G.topSort, G.reverseTopSort, (`G.reachable` 2), elems . G.indegree, elems . G.outdegree]
  print (G.bcc graph, G.edges (G.transposeG graph), G.path graph 3 0)
  print (G.stronglyConnComp [(k, k, ks) | (k, ks) <- zip "dcbae" ["c", "bz", "d", "a", "d"]])
