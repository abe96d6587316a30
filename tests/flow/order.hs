-- Sestoft, chapter 6. `x?` is an argument that may be evaluated after the result has its value.
import Prelude hiding (and, concat, length, reverse, sum)
import qualified Prelude

-- 6.1: the paths are v,w and v,u,w.
choose :: Int -> Int -> Int -> Int
choose x y z = if x == 0 then y else z

-- flow: paths effect v.u.w + v.w
paths :: Int -> Int -> Int -> Int
paths u v w = choose (v + 5) w (u + w)

-- 6.1: a pair's fields go in the order of whoever takes it apart.
-- flow: forwards order the fields of tuple1 go x.y
-- flow: backwards order the fields of tuple1 go y.x
forwards, backwards :: (Int, Int) -> Int
forwards (x, y) = x + y
backwards (x, y) = y + x

-- Example 4.
-- flow: plus effect x.y
-- flow: branch effect y.z + y.v
-- flow: cell effect x?.z?
plus :: Int -> Int -> Int
plus x y = x + y

branch :: [Int] -> Int -> Int -> Int
branch y z v = case y of
  [] -> z
  x : _ -> x + v

cell :: Int -> [Int] -> [Int]
cell x z = x : z

-- 6.4 and 6.8.4.
-- flow: length needs of xs, its whole spine
-- flow: length order the fields of xs go ys
length :: [Int] -> Int
length xs = case xs of
  [] -> 0
  _ : ys -> 1 + length ys

-- flow: sum needs of xs, its whole spine and every element
-- flow: sum order the fields of xs go y.ys
sum :: [Int] -> Int
sum xs = case xs of
  [] -> 0
  y : ys -> y + sum ys

-- flow: and needs of xs, each element that is reached
-- flow: and order the fields of xs go y + y.ys
and :: [Bool] -> Bool
and xs = case xs of
  [] -> True
  y : ys -> case y of
    False -> False
    True -> and ys

-- flow: takeListFirst effect xs + xs.n
-- flow: takeListFirst needs
takeListFirst :: [Int] -> Int -> [Int]
takeListFirst xs n = case xs of
  [] -> []
  y : ys -> if n == 0 then [] else y : takeListFirst ys (n - 1)

-- flow: takeCountFirst effect n + n.xs
-- flow: takeCountFirst needs for the result's elements: of xs if it is used, each element that is reached | for the whole result: of xs if it is used, each element that is reached
takeCountFirst :: [Int] -> Int -> [Int]
takeCountFirst xs n =
  if n == 0
    then []
    else case xs of
      [] -> []
      y : ys -> y : takeCountFirst ys (n - 1)

-- flow: reverse effect xs.zs + xs.zs?
-- flow: reverse needs of xs, its whole spine | for the result's elements: of xs, its whole spine; of zs if it is used, each element that is reached | for the result's spine: of xs, its whole spine; of zs, its whole spine | for the whole result: of xs, its whole spine and every element; of zs, its whole spine and every element
reverse :: [Int] -> [Int] -> [Int]
reverse xs zs = case xs of
  [] -> zs
  y : ys -> reverse ys (y : zs)

-- flow: append effect xs.zs + xs.zs?
-- flow: append needs for the result's elements: of xs, each element that is reached; of zs if it is used, each element that is reached | for the result's spine: of xs, its whole spine; of zs, its whole spine | for the whole result: of xs, its whole spine and every element; of zs, its whole spine and every element
append :: [Int] -> [Int] -> [Int]
append xs zs = case xs of
  [] -> zs
  y : ys -> y : append ys zs

-- flow: concat effect xss
-- flow: concat needs of xss, each element that is reached | for the result's elements: of xss, each element that is reached (of each, each element that is reached) | for the result's spine: of xss, its whole spine and every element (of each, its whole spine) | for the whole result: of xss, its whole spine and every element (of each, its whole spine and every element)
concat :: [[Int]] -> [Int]
concat xss = case xss of
  [] -> []
  ys : yss -> append ys (concat yss)

-- 6.5: `n` may be evaluated only after the first cell is there.
-- flow: from effect n?
from :: Int -> [Int]
from n = n : from (n + 1)

-- Example 5.
-- flow: copy effect xs
-- flow: copy needs for the result's elements: of xs, each element that is reached | for the result's spine: of xs, its whole spine | for the whole result: of xs, its whole spine and every element
copy :: [Int] -> [Int]
copy xs = case xs of
  [] -> []
  y : ys -> y : copy ys

-- 6.9: other recursive types, and those that recur through each other.
data Tree = Leaf | Node Tree Int Tree

-- flow: weigh needs of tree, its whole spine and every element
weigh :: Tree -> Int
weigh tree = case tree of
  Leaf -> 0
  Node l n r -> weigh l + n + weigh r

data C = D D | E E

data D = N Int

data E = C C

-- flow: bottom needs of c, every field (of each, every field)
bottom :: C -> Int
bottom c = case c of
  D (N n) -> n
  E (C inner) -> bottom inner

-- The library's functions are followed through their classes and function arguments.
-- flow: library needs of a, its whole spine; of b, its whole spine and every element; of c, each element that is reached; of d, its whole spine and every element; of e, its whole spine and every element (of each, its whole spine)
library :: [Int] -> [Int] -> [Bool] -> [Int] -> [[Int]] -> Int
library a b c d e =
  Prelude.length a + Prelude.sum b + fromEnum (Prelude.and c)
    + Prelude.sum (Prelude.reverse d ++ [1])
    + Prelude.length (Prelude.concat e)

-- A second user reaches cells whose heads `and` does not.
-- flow: twoUsers needs of xs, its whole spine
twoUsers :: [Bool] -> Int
twoUsers xs = fromEnum (and xs) + Prelude.length xs

main :: IO ()
main = do
  let numbers n = takeCountFirst (from n) 4
  print (paths 1 2 3, forwards (1, 2), backwards (3, 4), plus 1 2, branch (cell 1 []) 2 3)
  print (length (numbers 1), sum (numbers 2), and (map (< 3) (from 0)))
  print (takeListFirst (from 0) 2, reverse (numbers 0) [], concat [numbers 0, copy (numbers 9)])
  print (weigh (Node Leaf (plus 1 2) Leaf), bottom (E (C (D (N (plus 3 4))))))
  print (library [undefined] (numbers 1) [False, undefined] (numbers 2) [[undefined]])
  print (twoUsers [False, undefined])
