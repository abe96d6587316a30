-- | Messages from pure code.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import Base.Handle
import Base.State
import Prelude

traceIO, putTraceMsg :: String -> IO ()
traceIO message = putDiagnostic (filter (/= '\0') message)
putTraceMsg = traceIO

trace, traceStack :: String -> a -> a
trace message x = unsafePerformIO (traceIO message >> pure x)
{-# NOINLINE trace #-}
traceStack = trace
{-# ANN traceStack "opaque" #-}

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow shown = trace (show shown)

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM shown = traceM (show shown)

-- There is no event log, so these only evaluate their messages.

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO message = packText message >> pure ()
traceMarkerIO = traceEventIO
{-# ANN traceEventIO "opaque" #-}
{-# ANN traceMarkerIO "opaque" #-}

traceEvent, traceMarker :: String -> a -> a
traceEvent message x = unsafePerformIO (traceEventIO message >> pure x)
{-# NOINLINE traceEvent #-}
traceMarker = traceEvent
{-# ANN traceEvent "opaque" #-}
{-# ANN traceMarker "opaque" #-}
