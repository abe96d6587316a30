{-# LANGUAGE FlexibleContexts #-}
-- The inferred context of a local function mentions a type variable of its surroundings.
import Control.Monad.ST
import Control.Monad.State
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe

fill :: STUArray s Int Int -> ST s ()
fill squares = step 0
  where
    step i
      | i > 4 = return ()
      | otherwise = writeArray squares i (i * i) >> step (i + 1)

pushAll :: a -> Int -> [a]
pushAll x count = execState (go count) []
  where
    go 0 = return ()
    go n = modify (x :) >> go (n - 1)

main :: IO ()
main = do
  print (elems (runSTUArray (newArray (0, 4) 0 >>= \a -> fill a >> return a)))
  let ones = listArray (0, 5) (repeat 1) :: UArray Int Int
  print (runST (unsafeThaw ones >>= \a -> fill a >> unsafeFreeze a) :: UArray Int Int)
  putStrLn (pushAll 'x' 3)
