-- | Unboxed numbers and their operations, and the cells of an array.
module GHC.Exts
  ( module Base.Primops, isTrue#, lazy, oneShot, shiftL#, shiftRL#, Array#, indexArray#
  ) where

import Base.Array (Array#, indexArray#)
import Base.Basics
import Base.Primops

-- | Shifts that give zero once every bit is shifted out.
shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# w n = if isTrue# (n >=# 64#) then 0## else uncheckedShiftL# w n
shiftRL# w n = if isTrue# (n >=# 64#) then 0## else uncheckedShiftRL# w n
