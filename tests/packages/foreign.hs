-- Values, classes, records, fixities and a type family that only interface files know of.
import Control.Concurrent.STM
import Data.Functor.Compose
import Data.Time.Calendar
import Data.Version (Version (..), showVersion)
import GHC.Exts (IsList (..))
import Numeric.Natural
import qualified Data.Set as Set

count :: TVar Int -> Int -> Int -> STM ()
count cell 0 total = writeTVar cell total
count cell n total = count cell (n - 1) (total + n)

factorial :: Natural -> Natural -> Natural
factorial 0 done = done
factorial n done = factorial (n - 1) (done * n)

bump :: Version -> Version
bump version@Version {versionBranch = numbers} = version {versionBranch = map (+ 1) numbers}

initials :: [String] -> Set.Set Char
initials names = fromList [c | c : _ <- names]

main :: IO ()
main = do
  cell <- newTVarIO 0
  atomically (count cell 100 0) >> readTVarIO cell >>= print
  print (factorial 20 1, addDays 60 (fromGregorian 2024 1 1))
  print (getCompose (succ <$> Compose [Just 'a', Nothing]))
  putStrLn (showVersion (bump (Version [1, 2] [])))
  print (initials ["one", "two", "three"])
