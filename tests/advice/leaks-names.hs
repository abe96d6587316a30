{-# LANGUAGE CPP #-}
import qualified Data.List as L

#define ZERO 0

data Tally = Tally {total :: Int, count::Int}

add :: Tally -> Int -> Tally
add Tally {total = t, count = c} x = Tally (t + x) (c + 1)

foldl' :: String
foldl' = "taken"

main :: IO ()
main = do
  print (L.foldl (+) 0 [1 .. 1000 :: Int])
  print (foldl (+) 0 [1 .. 1000 :: Int], foldl')
  print (L.foldl (+) ZERO [1 .. 1000 :: Int])
  case L.foldl' add (Tally 0 0) [1 .. 1000] of Tally t c -> print (t, c)
