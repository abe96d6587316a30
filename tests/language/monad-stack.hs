import Control.Monad.Except
import Control.Monad.Reader
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Writer

data Term = Number Int | Variable | Divide Term Term | Let Term Term

value :: Term -> ReaderT Int (ExceptT String (Writer [Int])) Int
value (Number n) = return n
value Variable = ask
value (Let bound body) = value bound >>= \x -> local (const x) (value body)
value (Divide above below) = do
  x <- value above
  y <- value below `catchError` \_ -> return 1
  when (y == 0) (throwError "division by zero")
  tell [x]
  return (x `div` y)

total :: Int -> Strict.State Int ()
total 0 = return ()
total n = Strict.gets (+ n) >>= Strict.put >> total (n - 1)

main :: IO ()
main = do
  let run term = runWriter (runExceptT (runReaderT (value term) 0))
  print (run (Let (Number 4) (Divide (Number 9) Variable)))
  print (run (Divide (Divide (Number 8) (Divide (Number 1) Variable)) Variable))
  print (Strict.execState (total 100) 0)
