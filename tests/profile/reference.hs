import Data.IORef

add :: IORef Int -> Int -> IO ()
add total n = modifyIORef total (+ n) -- thunk-chain

main :: IO ()
main = do
  total <- newIORef 0
  mapM_ (add total) [1 .. 2000000]
  readIORef total >>= print -- keeps
