-- | Unboxed numbers and their operations.
module GHC.Exts (module Base.Primops, isTrue#, oneShot, shiftL#, shiftRL#) where

import Base.Basics
import Base.Primops

-- | Shifts that give zero once every bit is shifted out.
shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# w n = if isTrue# (n >=# 64#) then 0## else uncheckedShiftL# w n
shiftRL# w n = if isTrue# (n >=# 64#) then 0## else uncheckedShiftRL# w n
