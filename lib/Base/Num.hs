-- | Num, and its instances at the machine's numbers.
module Base.Num where

import Base.Basics
import Base.Compare
import Base.Integer
import Base.Primops

infixl 7 *
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

subtract :: Num a => a -> a -> a
subtract x y = y - x

instance Num Int where
  I# x + I# y = I# (x +# y)
  I# x - I# y = I# (x -# y)
  I# x * I# y = I# (x *# y)
  negate (I# x) = I# (negateInt# x)
  abs n = if n < 0 then negate n else n
  signum n
    | n < 0 = -1
    | n == 0 = 0
    | otherwise = 1
  fromInteger n = I# (integerToInt# n)

instance Num Word where
  W# x + W# y = W# (plusWord# x y)
  W# x - W# y = W# (minusWord# x y)
  W# x * W# y = W# (timesWord# x y)
  negate (W# x) = W# (int2Word# (negateInt# (word2Int# x)))
  abs n = n
  signum (W# x) = W# (int2Word# (word2Int# x /=# 0#))
  fromInteger n = W# (int2Word# (integerToInt# n))

instance Num Integer where
  x + y = integerAdd# x y
  x - y = integerSubtract# x y
  x * y = integerMultiply# x y
  negate n = integerSubtract# 0 n
  abs n = if n < 0 then negate n else n
  signum n
    | n < 0 = -1
    | n == 0 = 0
    | otherwise = 1
  fromInteger n = n

instance Num Double where
  D# x + D# y = D# (x +## y)
  D# x - D# y = D# (x -## y)
  D# x * D# y = D# (x *## y)
  negate (D# x) = D# (negateDouble# x)
  abs (D# x) = D# (fabsDouble# x)
  signum x
    | x > 0 = 1
    | x < 0 = -1
    | otherwise = x
  fromInteger n = D# (integerEncodeDouble# n 0#)

instance Num Float where
  F# x + F# y = F# (plusFloat# x y)
  F# x - F# y = F# (minusFloat# x y)
  F# x * F# y = F# (timesFloat# x y)
  negate (F# x) = F# (negateFloat# x)
  abs (F# x) = F# (fabsFloat# x)
  signum x
    | x > 0 = 1
    | x < 0 = -1
    | otherwise = x
  fromInteger n = F# (double2Float# (integerEncodeDouble# n 0#))
