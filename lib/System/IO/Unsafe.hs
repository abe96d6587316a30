-- | Effects inside pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO) where

import Base.State

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO
