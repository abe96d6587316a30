-- | Numbers as rows of bits.
module Base.Bits where

import Base.Basics
import Base.Compare
import Base.Integer
import Base.Num
import Base.Primops

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  popCount :: a -> Int
  shift x n
    | n < 0 = shiftR x (negate n)
    | n > 0 = shiftL x n
    | otherwise = x
  rotate x n
    | n < 0 = rotateR x (negate n)
    | n > 0 = rotateL x n
    | otherwise = x
  zeroBits = clearBit (bit 0) 0
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = x `xor` bit n
  bitSize x = fromMaybe (error "bitSize is undefined") (bitSizeMaybe x)
  shiftL x n = shift x n
  unsafeShiftL x n = shiftL x n
  shiftR x n = shift x (negate n)
  unsafeShiftR x n = shiftR x n
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = go 0
    where
      width = finiteBitSize x
      go n = if n >= width || testBit x (width - 1 - n) then n else go (n + 1)
  countTrailingZeros x = go 0
    where
      go n = if n >= finiteBitSize x || testBit x n then n else go (n + 1)

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = (x .&. bit n) /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = go 0
  where
    go !count x = if x == 0 then count else go (count + 1) (x .&. (x - 1))

intBits :: Int -> Word
intBits (I# n) = W# (int2Word# n)

wordBits :: Word -> Int
wordBits (W# n) = I# (word2Int# n)

instance Bits Int where
  I# x .&. I# y = I# (andI# x y)
  I# x .|. I# y = I# (orI# x y)
  xor (I# x) (I# y) = I# (xorI# x y)
  complement (I# x) = I# (notI# x)
  shiftL !x n
    | n < 0 = arithmeticOverflow
    | n >= 64 = 0
    | otherwise = unsafeShiftL x n
  shiftR !x n
    | n < 0 = arithmeticOverflow
    | otherwise = unsafeShiftR x (min n 63)
  unsafeShiftL (I# x) (I# n) = I# (uncheckedIShiftL# x n)
  unsafeShiftR (I# x) (I# n) = I# (uncheckedIShiftRA# x n)
  rotate x n = wordBits (rotate (intBits x) n)
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = (x .&. bit n) /= 0
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount x = popCount (intBits x)

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros x = countLeadingZeros (intBits x)
  countTrailingZeros x = countTrailingZeros (intBits x)

instance Bits Word where
  W# x .&. W# y = W# (and# x y)
  W# x .|. W# y = W# (or# x y)
  xor (W# x) (W# y) = W# (xor# x y)
  complement (W# x) = W# (not# x)
  shiftL x n = intBits (shiftL (wordBits x) n)
  shiftR !x n
    | n < 0 = arithmeticOverflow
    | n >= 64 = 0
    | otherwise = unsafeShiftR x n
  unsafeShiftL (W# x) (I# n) = W# (uncheckedShiftL# x n)
  unsafeShiftR (W# x) (I# n) = W# (uncheckedShiftRL# x n)
  rotate x n = unsafeShiftL x (n .&. 63) .|. unsafeShiftR x (negate n .&. 63)
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = (x .&. bit n) /= 0
  bitSizeMaybe _ = Just 64
  isSigned _ = False
  popCount (W# x) = I# (word2Int# (popCnt# x))

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros (W# x) = I# (word2Int# (clz# x))
  countTrailingZeros (W# x) = I# (word2Int# (ctz# x))

instance Bits Integer where
  x .&. y = if x == 0 then x else integerAnd# x y
  x .|. y = if x == -1 then x else integerOr# x y
  xor x y = integerXor# x y
  complement x = -1 - x
  shiftL x n@(I# count) = if n < 0 then arithmeticOverflow else integerShiftLeft# x count
  shiftR x n@(I# count) = if n < 0 then arithmeticOverflow else integerShiftRight# x count
  rotate x n = shift x n
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x (I# n) = isTrue# (integerTestBit# x n)
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  popCount x = if x < 0 then negate (I# (integerPopCount# x)) else I# (integerPopCount# x)

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x n = n == 0 && x
  rotate x _ = x
  bit n = n == 0
  testBit x n = n == 0 && x
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount x = if x then 1 else 0

instance FiniteBits Bool where
  finiteBitSize _ = 1

-- | How many bits the magnitude needs.
bitLength :: Integer -> Int
bitLength n = I# (integerBitLength# n)
