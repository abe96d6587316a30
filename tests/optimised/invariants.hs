-- What ghc -O computes once, or not at all. The expected output and labels are those of -O.
import Control.Exception (assert)
import Data.List (foldl')
import Debug.Trace (trace)
import System.Environment (getArgs)

-- Each of these shows its label once for each walk.
total :: String -> [Int] -> Int
total label xs = foldl' (\s x -> if x == 1 then trace label (s + x) else s + x) 0 xs

triangle :: Int -> Int
triangle n = if n <= 0 then trace "triangle" 0 else n + triangle (n - 1)

extremes :: [Int] -> (Int, Int)
extremes [] = trace "extremes" (maxBound, minBound)
extremes (x : xs) = case extremes xs of (low, high) -> (min x low, max x high)

multiples :: Int -> Int -> [Int]
multiples step n = if n <= 0 then trace "multiples" [] else step * n : multiples step (n - 1)

inComprehension, inLocalLoop, withOwnLoop, ofPair, ofList :: Int -> [Int] -> Int
inComprehension _ xs = sum [x * total "comprehension" xs | x <- xs]
inLocalLoop n _ = go 1 0
  where go i s = if i > n then s else go (i + 1) (s + i * triangle n)
withOwnLoop _ xs = length (filter large xs)
  where
    large x = x * 9 > walk xs 0
      where
        walk [] s = trace "own loop" s
        walk (y : ys) s = walk ys (s + y)
ofPair _ xs = sum (map (\x -> case extremes xs of (low, high) -> x * high - low) xs)
ofList n xs = length [x | x <- xs, x `notElem` multiples 3 n]

checked :: [Int] -> Int -> Int
checked [] n = assert (head [] > n) n
checked (_ : xs) n = checked xs (n + 1)

main :: IO ()
main = do
  n <- (+ 10) . length <$> getArgs
  mapM_ (\f -> print (f n [1 .. n])) [inComprehension, inLocalLoop, withOwnLoop, ofPair, ofList]
  print (checked [1 .. n] 0)
