{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Ways round the rules of ST. The module is opaque, since these untie effects from their thread.
module Control.Monad.ST.Unsafe
  (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Base.State

unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST (ST m) = ST (\s -> (# s, case m s of (# _, x #) -> x #))
unsafeDupableInterleaveST = unsafeInterleaveST
{-# NOINLINE unsafeInterleaveST #-}

unsafeIOToST :: IO a -> ST s a
unsafeIOToST (IO m) = ST (rethread m)

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO (ST m) = IO (rethread m)

rethread :: Action t a -> Action s a
rethread m s = case m (newState# ()) of (# _, x #) -> (# s, x #)
{-# NOINLINE rethread #-}
