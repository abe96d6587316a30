-- Chains that no bang reaches. Three are fixed on trust.
import Control.Monad.Trans.State (execState, modify)
import Control.Monad.Trans.Writer.Strict (execWriter, tell)
import Data.List (foldl', mapAccumL)
import qualified Data.Map as Map
import Data.Monoid (Sum (..))

main :: IO ()
main = do
  print (execState (mapM_ (\n -> modify (+ n)) [1 .. 1000]) (0 :: Int))
  print (foldl' (\m n -> fmap (+ n) m) (Map.singleton 'a' 0) [1 .. 1000 :: Int])
  print (getSum (execWriter (mapM_ (tell . Sum) [1 .. 1000 :: Int])))
  print (foldl' (\totals n -> zipWith (+) totals [n, 1]) [0, 0] [1 .. 1000 :: Int])
  print (last (snd (mapAccumL (\used n -> (used + n, used)) 0 [1 .. 1000 :: Int])))
