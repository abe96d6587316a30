-- Ottens's examples (section 9.3), recursion, and mutually recursive types.
-- memory: identity allocation 0 0 0 0
-- memory: apply allocation 0 0 0 1
-- memory: applied allocation 0 0 0 0
-- memory: boxed allocation 1 1 0 0
-- memory: boxedTwice allocation 1 1 0 0
-- memory: unboxed allocation 1 0 1 0
-- memory: program93 allocation 2 1 1 1
-- memory: program94 allocation 3 2 1 0
-- memory: lastBox allocation 1 1 0 0
-- memory: copy allocation - - 0 0
-- memory: leftmost allocation 1 1 0 0
-- memory: leftmostOf allocation 1 1 0 0
-- memory: inspect regions rose=1 forest=1 -=1
-- memory: measure regions copied=- -=0
data Box = Box Int

identity :: a -> a
identity x = x

apply :: (a -> b) -> a -> b
apply f x = f x

applied :: a -> a
applied = ($) identity

boxed, boxedTwice :: Int -> Box
boxed n = Box n
boxedTwice = apply (apply boxed)

unboxed :: Int -> Int
unboxed n = case apply boxed n of Box m -> m

program93 :: Bool -> (Int -> Box) -> Int -> Box
program93 c f =
  let x = if c then one else f 1
   in x `seq` if c then \_ -> Box 1 else f

one :: Box
one = Box 1

program94 :: Bool -> Int -> Box
program94 c = (\f -> let g = \y -> f y in if c then g else f) (\_ -> Box 1)

lastBox :: [Int] -> Box
lastBox list = case list of
  [] -> one
  x : xs -> case xs of { [] -> Box x; _ -> lastBox xs }

copy :: [a] -> [a]
copy [] = []
copy (x : xs) = x : copy xs

data Rose = Rose Int Forest
data Forest = None | Some Rose Forest

leftmost :: Rose -> Box
leftmost (Rose n forest) = leftmostOf n forest

leftmostOf :: Int -> Forest -> Box
leftmostOf n None = Box n
leftmostOf _ (Some rose _) = leftmost rose

inspect :: Int -> Int
inspect n =
  let rose = Rose n None
      forest = Some rose None
   in case leftmostOf 0 forest of Box m -> m

isEmpty :: [a] -> Bool
isEmpty [] = True
isEmpty _ = False

measure :: [Int] -> Int
measure xs = let copied = copy xs in if isEmpty copied then 0 else 1

main :: IO ()
main = do
  let boxes = [boxedTwice 2, program93 False boxed 3, program94 True 4, lastBox [5, 6]]
  print [n | Box n <- boxes]
  print (applied 'a', unboxed 7, inspect 8, measure [9])
