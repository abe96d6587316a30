-- Both numbers are surely needed, but counting first would keep the whole list for its head.
module Main (main) where

data Result = Result Int

finish :: Int -> Int -> Result
finish first size =
  let result = Result (size + 1) in if first > 0 && size > 0 then result else size `seq` Result 0

main :: IO ()
main = do
  let numbers = [1 .. 1000000] :: [Int]
  case finish (head numbers) (length numbers) of Result n -> print n
