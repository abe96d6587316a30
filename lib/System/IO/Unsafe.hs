-- | Effects inside pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO) where

import Base.State

-- | No synonym of 'unsafePerformIO', or printed code would call that, which is slower.
unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO (IO m) = case m (newState# ()) of (# _, x #) -> x
