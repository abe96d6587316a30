{-# LANGUAGE CPP #-}

-- | Integers of 8, 16, 32 and 64 bits. Sized.inc holds the declarations of one.
module Base.Sized where

import Base.Basics
import Base.Bits
import Base.Compare
import Base.Enum
import Base.Ix
import Base.List
import Base.Num
import Base.Primops
import Base.Read
import Base.Real
import Base.Show

signExtend :: Int -> Int -> Int
signExtend width x = unsafeShiftR (unsafeShiftL x (64 - width)) (64 - width)

zeroExtend :: Int -> Word -> Word
zeroExtend width x = unsafeShiftR (unsafeShiftL x (64 - width)) (64 - width)

lowBits :: Integral a => Int -> a -> Word
lowBits width x = zeroExtend width (fromIntegral x)

rotateWithin :: Int -> Word -> Int -> Word
rotateWithin width x n = shiftL x (mod n width) .|. shiftR x (width - mod n width)

sizedFromTag :: (Integral a, Bounded a, Show a) => String -> Int -> a
sizedFromTag name tag
  | toInteger x == toInteger tag = x
  | otherwise = tagOutOfBounds name tag (minBound `asTypeOf` x) maxBound
  where
    x = fromIntegral tag

sizedToTag :: (Integral a, Show a) => String -> a -> Int
sizedToTag name x
  | toInteger x <= toInteger (maxBound :: Int) = fromIntegral x
  | otherwise = valueTooLarge name x

#define CARRIER Int
#define KEEP signExtend

#define SIZED Int8
#define NAME "Int8"
#define WIDTH 8
#include "Sized.inc"

#define SIZED Int16
#define NAME "Int16"
#define WIDTH 16
#include "Sized.inc"

#define SIZED Int32
#define NAME "Int32"
#define WIDTH 32
#include "Sized.inc"

#define SIZED Int64
#define NAME "Int64"
#define WIDTH 64
#include "Sized.inc"

#undef CARRIER
#undef KEEP
#define CARRIER Word
#define KEEP zeroExtend

#define SIZED Word8
#define NAME "Word8"
#define WIDTH 8
#include "Sized.inc"

#define SIZED Word16
#define NAME "Word16"
#define WIDTH 16
#include "Sized.inc"

#define SIZED Word32
#define NAME "Word32"
#define WIDTH 32
#include "Sized.inc"

#define SIZED Word64
#define NAME "Word64"
#define WIDTH 64
#include "Sized.inc"
