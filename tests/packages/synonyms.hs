{-# LANGUAGE ExistentialQuantification, NamedFieldPuns, PatternSynonyms, RecordWildCards #-}
{-# LANGUAGE ViewPatterns #-}
import Data.List (uncons)

data Queue a = Queue [a] [a]

pattern Empty :: Queue a
pattern Empty = Queue [] []

infixr 5 :<

pattern (:<) :: a -> Queue a -> Queue a
pattern x :< rest <- (front -> Just (x, rest))
  where
    x :< Queue [] [] = Queue [x] []
    x :< Queue xs ys = Queue (x : xs) ys

front :: Queue a -> Maybe (a, Queue a)
front (Queue xs ys) = fmap (\(x, rest) -> (x, Queue rest [])) (uncons (xs ++ reverse ys))

pattern Even :: Integral a => a -> a
pattern Even half <- ((`divMod` 2) -> (half, 0))
  where
    Even half
      | half < 0 = negate (Even (negate half))
      | otherwise = twice where twice = 2 * half

pattern a `Beside` b = [a, b]

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {px, py} = (px, py)

data Shown = forall a. Show a => Shown a

pattern Hidden :: () => Show a => a -> Shown
pattern Hidden a = Shown a -- skipped

size :: Queue a -> Int
size (_ :< rest) = 1 + size rest
size _ = 0

halve :: Int -> Int
halve (Even half) = halve half
halve n = n

across :: (Int, Int) -> Int -> Int
across Point {py = 0, px} unused = px
across Point {..} _ = px + py

mirror :: (Int, Int) -> (Int, Int)
mirror point = Point {py = px point, px = py point}

left :: Int -> Int -> Int
left kept dropped = case Point kept dropped of Point a _ -> a

corner :: Int
Point corner _ = (1, 2) -- skipped

total :: Int -> Int -> Int
total 0 done = done
total n done = total (n - 1) (done + n)

main :: IO ()
main = do
  print (size (1 :< 2 :< Empty), halve (Even (-12)), case "ab" of x `Beside` y -> y `Beside` x)
  print (across (3, 0) undefined, across (3, 4) 0, mirror (1, 2), left 5 undefined, corner)
  print (total 10 0)
