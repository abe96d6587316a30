-- The library's `show` is reached only through a dictionary, and calls a worker that the message of
-- `!` brought into the program. That caller counts too.
import Data.Array

say :: Show a => a -> IO ()
say x = putStrLn (show x)
{-# NOINLINE say #-}

main :: IO ()
main = mapM_ (say . (listArray (0, 2) [1, 2, 3 :: Int] !)) [0, 2 :: Int]
