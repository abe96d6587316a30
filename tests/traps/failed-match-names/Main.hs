-- A caught message names the function that the user wrote, though the match has moved into a
-- worker, a copy or a caller, or the function has been renamed.
import Control.Exception
import Data.List (isPrefixOf, tails)
import qualified Other

countDown :: Int -> Int -> Int
countDown 0 total = total
countDown n total | n > 0 = countDown (n - 2) (total + n)

half :: Maybe a -> a
half (Just x) = x

largest :: Ord a => [a] -> a
largest [x] = x
largest (x : y : rest) = largest (max x y : rest)

report :: Int -> IO ()
report n = (evaluate n >>= print) `catch` \(PatternMatchFail message) ->
  putStr (head (filter ("Non-" `isPrefixOf`) (tails message)))

main :: IO ()
main = mapM_ report
  [ countDown 10 0, countDown 9 0, half Nothing + 1, Other.half 3, largest []
  , (\[x] -> x) [1, 2], case countDown 2 0 of 0 -> 1 ]
