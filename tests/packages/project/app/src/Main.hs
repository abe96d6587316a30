import Control.Concurrent.STM
import Data.Version (showVersion)
import Paths_app (version)
import Sums

describe :: Maybe Int -> String
describe = \case
  Just n -> show n
  Nothing -> "none"

main :: IO ()
main = do
  cell <- newTVarIO (total 0 [1 .. 100])
  n <- readTVarIO cell
  putStrLn (unwords [showVersion version, show n, describe (countUp 0 5000)])
