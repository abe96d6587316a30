-- error at line 5: the reference would outlive its state thread
import Control.Monad.ST
import Data.STRef
main = do
  let leaked = runST (newSTRef 'a')
  print (runST (readSTRef leaked))
