-- | Floating-point numbers.
module Base.Float where

import Base.Basics
import Base.Bits
import Base.Compare
import Base.Enum
import Base.Integer
import Base.Num
import Base.Primops
import Base.Real

infixr 8 **

-- | A double is its mantissa, of 53 bits unless zero, times two to its exponent.
foreign import prim "pure" doubleMantissa# :: Double# -> Int#
foreign import prim "pure" doubleExponent# :: Double# -> Int#

foreign import prim "pure" doubleSignBit# :: Double# -> Int#
foreign import prim "pure" doubleFloor# :: Double# -> Double#
foreign import prim "pure" doubleCeiling# :: Double# -> Double#
foreign import prim "pure" doubleRound# :: Double# -> Double#
foreign import prim "strict" doubleTruncate# :: Double# -> Integer

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat power x
    | power == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = encodeFloat m (e + max (negate reach) (min reach power))
    where
      (m, e) = decodeFloat x
      (low, high) = floatRange x
      -- Any larger power has the same effect, and might overflow the sum.
      reach = high - low + 4 * floatDigits x
  atan2 y x
    | x > 0 = atan (y / x)
    | y > 0 && x == 0 = pi / 2
    | y > 0 && x < 0 = pi + atan (y / x)
    | y < 0 && x <= 0 || isNegativeZero y && leftward = negate (atan2 (negate y) x)
    | y == 0 && leftward = pi
    | y == 0 && x == 0 = y
    | otherwise = x + y
    where
      leftward = x < 0 || isNegativeZero x

widenFloat :: Float -> Double
widenFloat (F# x) = D# (float2Double# x)

narrowDouble :: Double -> Float
narrowDouble (D# x) = F# (double2Float# x)

-- | The nearest number to a ratio, or the one with an even mantissa if two are as near.
fromRat :: forall a. RealFloat a => Rational -> a
fromRat (n :% d)
  | d == 0 = fromInteger (signum n) / 0
  | n == 0 = 0
  | n < 0 = negate (fromRat (negate n :% d))
  | bitLength n <= digits && bitLength d <= digits = fromInteger n / fromInteger d
  | otherwise = encodeFloat (nearest (scaled power)) power
  where
    digits = floatDigits (0 :: a)
    guess = bitLength n - bitLength d - digits
    tooLong (top, bottom) = top >= shiftL bottom digits
    power = max (fst (floatRange (0 :: a)) - digits)
                (if tooLong (scaled guess) then guess + 1 else guess)
    scaled e = if e >= 0 then (n, shiftL d e) else (shiftL n (negate e), d)
    nearest (top, bottom) = round (top :% bottom)

floatToRational :: RealFloat a => a -> Rational
floatToRational x = case decodeFloat x of
  (m, e)
    | e >= 0 -> shiftL m e :% 1
    | otherwise ->
        let twos = min (negate e) (if m == 0 then maxBound else bitLength (m .&. negate m) - 1)
         in shiftR m twos :% bit (negate e - twos)

preciseLog1pexp, preciseLog1mexp :: (Ord a, Floating a) => a -> a
preciseLog1pexp x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x
preciseLog1mexp x
  | x > negate (log 2) = log (negate (expm1 x))
  | otherwise = log1p (negate (exp x))

instance Real Double where
  toRational = floatToRational

instance Fractional Double where
  D# x / D# y = D# (x /## y)
  fromRational = fromRat

instance Floating Double where
  pi = 3.141592653589793
  D# x ** D# y = D# (x **## y)
  exp (D# x) = D# (expDouble# x)
  log (D# x) = D# (logDouble# x)
  sqrt (D# x) = D# (sqrtDouble# x)
  sin (D# x) = D# (sinDouble# x)
  cos (D# x) = D# (cosDouble# x)
  tan (D# x) = D# (tanDouble# x)
  asin (D# x) = D# (asinDouble# x)
  acos (D# x) = D# (acosDouble# x)
  atan (D# x) = D# (atanDouble# x)
  sinh (D# x) = D# (sinhDouble# x)
  cosh (D# x) = D# (coshDouble# x)
  tanh (D# x) = D# (tanhDouble# x)
  asinh (D# x) = D# (asinhDouble# x)
  acosh (D# x) = D# (acoshDouble# x)
  atanh (D# x) = D# (atanhDouble# x)
  log1p (D# x) = D# (log1pDouble# x)
  expm1 (D# x) = D# (expm1Double# x)
  log1pexp = preciseLog1pexp
  log1mexp = preciseLog1mexp

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum (I# n) = D# (int2Double# n)
  fromEnum x = fromInteger (truncate x)
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance RealFrac Double where
  properFraction x@(D# bits) = case doubleTruncate# bits of
    !whole -> (fromInteger whole, if hasNoFraction then 0 else x - fromInteger whole)
    where
      hasNoFraction = x == 0 || isNaN x || isInfinite x
  truncate (D# x) = fromInteger (doubleTruncate# x)
  round (D# x) = fromInteger (doubleTruncate# (doubleRound# x))
  ceiling (D# x) = fromInteger (doubleTruncate# (doubleCeiling# x))
  floor (D# x) = fromInteger (doubleTruncate# (doubleFloor# x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat (D# x) = (integerFromInt# (doubleMantissa# x), I# (doubleExponent# x))
  encodeFloat m (I# e) = D# (integerEncodeDouble# m e)
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x@(D# bits) = x == 0 && isTrue# (doubleSignBit# bits)
  isIEEE _ = True

instance Real Float where
  toRational = floatToRational

instance Fractional Float where
  F# x / F# y = F# (divideFloat# x y)
  fromRational = fromRat

instance Floating Float where
  pi = 3.141592653589793
  F# x ** F# y = F# (powerFloat# x y)
  exp (F# x) = F# (expFloat# x)
  log (F# x) = F# (logFloat# x)
  sqrt (F# x) = F# (sqrtFloat# x)
  sin (F# x) = F# (sinFloat# x)
  cos (F# x) = F# (cosFloat# x)
  tan (F# x) = F# (tanFloat# x)
  asin (F# x) = F# (asinFloat# x)
  acos (F# x) = F# (acosFloat# x)
  atan (F# x) = F# (atanFloat# x)
  sinh (F# x) = F# (sinhFloat# x)
  cosh (F# x) = F# (coshFloat# x)
  tanh (F# x) = F# (tanhFloat# x)
  asinh (F# x) = F# (asinhFloat# x)
  acosh (F# x) = F# (acoshFloat# x)
  atanh (F# x) = F# (atanhFloat# x)
  log1p (F# x) = F# (log1pFloat# x)
  expm1 (F# x) = F# (expm1Float# x)
  log1pexp = preciseLog1pexp
  log1mexp = preciseLog1mexp

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum (I# n) = F# (int2Float# n)
  fromEnum x = fromInteger (truncate x)
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance RealFrac Float where
  properFraction x = case properFraction (widenFinite x) of
    (whole, part) -> (whole, narrowDouble part)
  truncate x = truncate (widenFinite x)
  round x = round (widenFinite x)
  ceiling x = ceiling (widenFinite x)
  floor x = floor (widenFinite x)

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = case decodeFloat (widenFinite x) of
    (m, e) -> if m == 0 then (0, 0) else (shiftR m 29, e + 29)
  encodeFloat m e = narrowDouble (encodeFloat m e)
  isNaN x = x /= x
  isInfinite x = isInfinite (widenFloat x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (widenFloat x)
  isIEEE _ = True

-- | Takes an infinity or a NaN for the number that its bits would otherwise spell.
widenFinite :: Float -> Double
widenFinite x
  | isNaN x || isInfinite x = case decodeFloat (widenFloat x) of (m, _) -> encodeFloat m 76
  | otherwise = widenFloat x
