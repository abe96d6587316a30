-- Each edit would change the program, mostly at a turn that no rehearsal reaches, so only the
-- missing proof keeps `fix` from making it.
import Control.Monad.Trans.State.Strict (execState, get, modify, put)
import Data.IORef (modifyIORef, newIORef, readIORef)
import Data.List (foldl')
import qualified Data.Map as Map

risky :: Int -> Int
risky n = 10 `div` (n - 900)

data Pair = Pair Int Int

-- The last turn drops the first field.
restart :: (Int, Int) -> Int -> (Int, Int)
restart (s, n) x = (if x == 999 then 0 else s + risky x, n)

main :: IO ()
main = do
  print (snd (foldl' (\(s, n) x -> (s + risky x, n)) (0, 'a') [1 .. 1000]))
  print (fst (foldl' restart (0, 0) [1 .. 1000]))
  case foldl' (\(Pair s n) x -> Pair (s + risky x) n) (Pair 0 1) [1 .. 1000] of Pair _ n -> print n
  print (Map.keys (Map.fromListWith (+) [(even x, risky x) | x <- [1 .. 1000]]))
  print (execState (mapM_ (\x -> modify (+ risky x)) [1 .. 1000] >> put 2) 0)
  print (execState (mapM_ (\x -> get >>= \s -> put (s + risky x)) [1 .. 1000] >> put 1) 0)
  total <- newIORef 0
  mapM_ (\x -> modifyIORef total (+ risky x)) [1 .. 1000]
  _ <- readIORef total
  mapM return [1 .. 100000 :: Int] >>= print . length
  print (foldr (\x rest -> if even x then x + rest else 2 * rest) 0 [1 .. 100000 :: Int] /= 0)
  print (foldr (\x rest -> x / 3 + rest) 0 [1 .. 100000 :: Double] > 0)
