-- | Directed graphs, and what depth-first search finds in them.
module Data.Graph (Tree (Node), Forest, module Data.Graph) where

import Data.Array
import qualified Data.IntSet as IntSet
import Data.List (sortBy)
import qualified Data.Map.Lazy as Map
import Data.Maybe (mapMaybe)
import Data.Ord (comparing)
import Data.Tree
import Prelude

type Vertex = Int
type Edge = (Vertex, Vertex)
type Bounds = (Vertex, Vertex)
type Table a = Array Vertex a
type Graph = Array Vertex [Vertex]

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Read, Show, Functor)

instance Foldable SCC where
  foldr f z component = foldr f z (flattenSCC component)

instance Traversable SCC where
  traverse f (AcyclicSCC v) = fmap AcyclicSCC (f v)
  traverse f (CyclicSCC vs) = fmap CyclicSCC (traverse f vs)

flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC v) = [v]
flattenSCC (CyclicSCC vs) = vs

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp nodes = map (fmap (\(node, _, _) -> node)) (stronglyConnCompR nodes)

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map component (scc graph)
  where
    (graph, nodeAt, _) = graphFromEdges nodes
    component (Node v []) | v `notElem` (graph ! v) = AcyclicSCC (nodeAt v)
    component tree = CyclicSCC (map nodeAt (flatten tree))

graphFromEdges :: Ord key
  => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, keys) -> mapMaybe vertexOf keys) table, (table !), vertexOf)
  where
    sorted = sortBy (comparing keyOf) nodes
    keyOf (_, key, _) = key
    table = listArray (0, length nodes - 1) sorted
    numbers = Map.fromAscList (zip (map keyOf sorted) [0 ..])
    vertexOf key = if Map.null numbers then Nothing else Map.lookup key numbers

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeAt, _) = graphFromEdges nodes in (graph, nodeAt)

buildG :: Bounds -> [Edge] -> Graph
buildG limits arrows = accumArray (flip (:)) [] limits arrows

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(v, w) | (v, ws) <- assocs graph, w <- ws]

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) [(w, v) | (v, w) <- edges graph]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree graph = fmap length graph
indegree graph = accumArray (+) 0 (bounds graph) [(w, 1) | (_, w) <- edges graph]

dfs :: Graph -> [Vertex] -> Forest Vertex
dfs !graph roots = snd (go IntSet.empty roots)
  where
    go !seen [] = (seen, [])
    go !seen (v : vs)
      | IntSet.member v seen = go seen vs
      | otherwise = case go (IntSet.insert v seen) (graph ! v) of
          (inside, below) -> case go inside vs of (after, beside) -> (after, Node v below : beside)

dff, components, scc :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)
components graph = dff (buildG (bounds graph) (edges graph ++ [(w, v) | (v, w) <- edges graph]))
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort graph = reverse (reverseTopSort graph)
reverseTopSort graph = foldr finishing [] (dff graph)
  where
    finishing (Node v below) rest = foldr finishing (v : rest) below

reachable :: Graph -> Vertex -> [Vertex]
reachable graph v = concatMap flatten (dfs graph [v])

path :: Graph -> Vertex -> Vertex -> Bool
path graph v w = w `elem` reachable graph v

bcc :: Graph -> Forest [Vertex]
bcc graph = [Node (v : vs) parts | Node v below <- forest, (_, Node vs parts) <- map gather below]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    -- The earliest vertex that a subtree has an edge to, and the component open at its root.
    gather (Node v below) = (low, Node (v : concat open) (concat closed))
      where
        results = map gather below
        low = minimum (map (order !) (v : graph ! v) ++ map fst results)
        (open, closed) = unzip (map divide results)
        divide (reach, Node ws parts)
          | reach < order ! v = (ws, parts)
          | otherwise = ([], [Node (v : ws) parts])
