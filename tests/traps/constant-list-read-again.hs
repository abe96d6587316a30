-- Each list has one reader, but that runs several times, so the list must stay shared.
import Control.Monad
import Debug.Trace

inLoop, inAction, inFunction, inCallee, inMethod :: [Int]
inLoop = map (trace "loop") [1]
inAction = map (trace "action") [2]
inFunction = map (trace "function") [3]
inCallee = map (trace "callee") [4]
inMethod = map (trace "method") [5]

report :: Int -> IO ()
report k = pure k >>= \n -> print (sum (map (+ n) inAction))

scaled :: Int -> Int
scaled k = sum (map (* k) inFunction)

shifted :: Int -> Int -> Int
shifted k = \n -> sum (map (+ (k + n)) inCallee)

class Sized a where size :: a -> Int
instance Sized Bool where size b = sum (map (+ fromEnum b) inMethod)

main :: IO ()
main = do
  forM_ [1, 2] $ \k -> print (sum (map (+ k) inLoop))
  replicateM_ 2 (report 1)
  print (map scaled [1, 2], map (shifted 1) [1, 2], map size [False, True])
