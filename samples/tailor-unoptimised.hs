-- Without -O, these calls go through the dictionaries of Ix. An index out of range still fails.
import Control.Exception
import Data.Array

grid :: Array (Int, Int) Char
grid = listArray ((-1, 2), (0, 4)) "abcdef"

describe :: (Int, Int) -> String
describe place = grid ! place : show (index (bounds grid) place)

corners :: Array (Int, Int) e -> [((Int, Int), e)]
corners table = [cell | cell@((_, column), _) <- assocs table, even column]

main :: IO ()
main = do
  print (corners grid, corners (listArray ((0, 1), (3, 0)) ""))
  mapM_ (\place -> putStrLn (describe place) `catch` refuse) [(-1, 2), (0, 4), (-1, 5), (1, 2)]
  where
    refuse :: SomeException -> IO ()
    refuse _ = putStrLn "out of range"
