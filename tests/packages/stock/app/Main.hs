import Control.Exception
import Shelf

main :: IO ()
main = do
  let shelf = restock 100 (Shelf 0 0)
  print (items shelf, weight shelf, heaviest (upTo 5) :: Int)
  print (heaviest "") `catch` \failure -> print (failure :: ErrorCall)
