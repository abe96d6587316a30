-- A chain in each kind of place. `fix` ends each as a person would, where it has a proof.
import Control.Monad (foldM, forM_)
import Control.Monad.State.Strict (State, execState, get, modify, put)
import Data.Array.ST (newArray, readArray, runSTArray, writeArray)
import Data.IORef (modifyIORef, newIORef, readIORef)
import qualified Data.Map as Map
import System.Environment (getArgs)

data Meter = Meter {reading :: Int, owner :: String}

advance :: Meter -> Int -> Meter
advance meter units = meter {reading = reading meter + units}

-- A bang alone would move the chain into the field.
supply :: Int -> Meter -> Meter
supply 0 meter = meter
supply day meter = supply (day - 1) (advance meter day)

climb, descend :: Int -> Int -> Int
climb height 0 = height
climb height n = descend (height + 3) (n - 1)
descend height 0 = height
descend height n = climb (height - 1) (n - 1)

lowest :: Maybe Int -> Int -> IO (Maybe Int)
lowest Nothing x = return (Just x)
lowest (Just low) x = return $! Just (min low x)

count, weigh :: Int -> State Int ()
count n = modify (+ n)
weigh n = do
  total <- get
  put $ total + n

main :: IO ()
main = do
  args <- getArgs
  let size = if null args then 100 else read (head args) :: Int
  let meter = supply size (Meter 0 "Ada")
  print (reading meter, owner meter, climb 0 size)
  foldM lowest Nothing [1 .. size] >>= print
  print (execState (mapM_ count [2 .. size]) 0, execState (mapM_ weigh [3 .. size]) 0)
  print (Map.fromListWith (+) [(n `mod` 3, n) | n <- [4 .. size]])
  print (iterate (+ 2) 0 !! size :: Int, last (scanl (+) 0 [5 .. size]))
  calls <- newIORef (0 :: Int)
  forM_ [6 .. size] (\n -> modifyIORef calls (+ n))
  readIORef calls >>= print
  print $ runSTArray $ do
    cells <- newArray (0, 1) 0
    forM_ [7 .. size] $ \n -> do
      old <- readArray cells (n `mod` 2)
      writeArray cells (n `mod` 2) (old + n)
    return cells
