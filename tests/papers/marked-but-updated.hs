-- The collector makes several selectors share a marked one, which is then updated after all. It no
-- longer counts as marked.
-- counters: .updates > 100000 and .updates <= .thunks - .thunks_marked_once
import System.Environment (getArgs)
main = do
  n <- (+500000) . length <$> getArgs
  let (front, back) = splitAt n [1 .. n + 10]
  print (length back)
  print (sum front)
