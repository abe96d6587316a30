import Data.List (foldl')
import qualified Data.Map as Map

note :: Map.Map Bool Int -> Int -> Map.Map Bool Int
note seen n = Map.insertWith (+) (even n) 1 seen -- thunk-chain

main :: IO ()
main = print (foldl' note Map.empty [1 .. 1000000]) -- keeps
