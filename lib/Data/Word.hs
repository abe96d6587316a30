-- | Unsigned integers of fixed sizes.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Base.Bits
import Base.Sized
import Prelude

-- | Reverses the order of the groups of so many bits.
reverseGroups :: (FiniteBits a, Num a) => Int -> a -> a
reverseGroups size x = foldl append 0 [0, size .. finiteBitSize x - 1]
  where
    append done position = shiftL done size .|. (shiftR x position .&. (bit size - 1))

byteSwap16 :: Word16 -> Word16
byteSwap16 = reverseGroups 8

byteSwap32 :: Word32 -> Word32
byteSwap32 = reverseGroups 8

byteSwap64 :: Word64 -> Word64
byteSwap64 = reverseGroups 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseGroups 1

bitReverse16 :: Word16 -> Word16
bitReverse16 = reverseGroups 1

bitReverse32 :: Word32 -> Word32
bitReverse32 = reverseGroups 1

bitReverse64 :: Word64 -> Word64
bitReverse64 = reverseGroups 1
