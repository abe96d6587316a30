-- | Mutable references in IO.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef
  , atomicModifyIORef', atomicWriteIORef
  ) where

import Base.Exception
import Base.State
import Prelude

{-# ANN modifyIORef "strict-twin" #-}
modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef reference f = readIORef reference >>= \x -> writeIORef reference (f x)
modifyIORef' reference f = readIORef reference >>= \x -> writeIORef reference $! f x

-- | These definitions hold for one thread only.
atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef reference f = do
  old <- readIORef reference
  let pair = f old
  writeIORef reference (case pair of (new, _) -> new)
  (_, result) <- evaluate pair
  pure result
atomicModifyIORef' reference f =
  atomicModifyIORef reference (\old -> case f old of pair@(!_, _) -> pair) >>= evaluate
{-# ANN atomicModifyIORef "opaque" #-}
{-# ANN atomicModifyIORef' "opaque" #-}

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef
{-# ANN atomicWriteIORef "opaque" #-}
