-- | Integral and fractional numbers, and ratios.
module Base.Real where

import Base.Basics
import Base.Compare
import Base.Enum
import Base.Integer
import Base.List
import Base.Num
import Base.Primops
import Base.Show

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`, %, :%

data Ratio a = !a :% !a
type Rational = Ratio Integer

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part) 0.5 of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

even, odd :: Integral a => a -> Bool
even n = n `rem` 2 == 0
odd n = not (even n)

-- | The products are grouped as in base, which shows in floating point.
(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | power < 0 = errorWithoutStackTrace "Negative exponent"
  | power == 0 = 1
  | otherwise = square base power
  where
    square x n
      | even n = square (x * x) (n `quot` 2)
      | n == 1 = x
      | otherwise = gather (x * x) (n `quot` 2) x
    gather x n result
      | even n = gather (x * x) (n `quot` 2) result
      | n == 1 = x * result
      | otherwise = gather (x * x) (n `quot` 2) (x * result)

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

gcd, lcm :: Integral a => a -> a -> a
gcd m n = go (abs m) (abs n)
  where
    go x y = if y == 0 then x else go y (x `rem` y)
lcm m n
  | n == 0 || m == 0 = 0
  | otherwise = abs ((m `quot` gcd m n) * n)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showMagnitude precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . showMagnitude (negate x))
  | otherwise = showMagnitude x

instance Real Int where
  toRational n = toInteger n :% 1

instance Integral Int where
  toInteger (I# n) = integerFromInt# n
  quot n@(I# x) d@(I# y)
    | d == 0 = divisionByZero
    | d == -1 && n == minBound = arithmeticOverflow
    | otherwise = I# (quotInt# x y)
  rem (I# x) d@(I# y)
    | d == 0 = divisionByZero
    | d == -1 = 0
    | otherwise = I# (remInt# x y)
  div !n d
    | d > 0 = if n >= 0 then quot n d else quot (n + 1) d - 1
    | n > 0 = quot (n - 1) d - 1
    | otherwise = quot n d
  mod n d = case rem n d of
    r | d > 0 -> if r < 0 then r + d else r
      | otherwise -> if r > 0 then r + d else r
  quotRem n d = case rem n d of
    !r | d == -1 -> (quot n d, r)
       | otherwise -> let !q = quot n d in (q, r)
  divMod n d = case mod n d of
    !r | d == -1 -> (div n d, r)
       | otherwise -> let !q = div n d in (q, r)

-- | The simplifier calls these in place of the methods where the divisor is a positive constant.
quotByPositive, remByPositive, divByPositive, modByPositive :: Int -> Int -> Int
quotByPositive (I# x) (I# y) = I# (quotInt# x y)
remByPositive (I# x) (I# y) = I# (remInt# x y)
divByPositive (I# x) (I# y) = case x <# 0# of
  below -> I# (quotInt# (x +# below) y -# below)
modByPositive (I# x) (I# y) = case remInt# x y of
  r -> I# (r +# y *# (r <# 0#))

-- | For a divisor that is a power of two. The first takes its exponent.
divByShift, modByMask :: Int -> Int -> Int
divByShift (I# x) (I# bits) = I# (uncheckedIShiftRA# x bits)
modByMask (I# x) (I# y) = I# (andI# x (y -# 1#))

quotRemByPositive, divModByPositive :: Int -> Int -> (Int, Int)
quotRemByPositive n@(I# x) d@(I# y) = case quotByPositive n d of
  I# q -> case x -# q *# y of r -> (I# q, I# r)
divModByPositive n@(I# x) d@(I# y) = case divByPositive n d of
  I# q -> case x -# q *# y of r -> (I# q, I# r)

{-# INLINE quotRemByPositive #-}
{-# INLINE divModByPositive #-}

-- | And these for any other divisor, in code that is printed.
quotUnboxed, remUnboxed, divUnboxed, modUnboxed :: Int -> Int -> Int
quotUnboxed (I# x) (I# y) = I# (quotInt x y)
remUnboxed (I# x) (I# y) = I# (remInt x y)
divUnboxed (I# x) (I# y) = I# (divInt x y)
modUnboxed (I# x) (I# y) = I# (modInt x y)

quotInt, remInt, divInt, modInt :: Int# -> Int# -> Int#
quotInt x y = case if I# y > 0 then quotByPositive (I# x) (I# y) else fst (quotRem (I# x) (I# y)) of
  I# r -> r
remInt x y = case if I# y > 0 then remByPositive (I# x) (I# y) else snd (quotRem (I# x) (I# y)) of
  I# r -> r
divInt x y = case if I# y > 0 then divByPositive (I# x) (I# y) else fst (divMod (I# x) (I# y)) of
  I# r -> r
modInt x y = case if I# y > 0 then modByPositive (I# x) (I# y) else snd (divMod (I# x) (I# y)) of
  I# r -> r

instance Real Word where
  toRational n = toInteger n :% 1

instance Integral Word where
  toInteger = wordToInteger
  quot (W# x) d@(W# y) = if d == 0 then divisionByZero else W# (quotWord# x y)
  rem (W# x) d@(W# y) = if d == 0 then divisionByZero else W# (remWord# x y)
  div n d = quot n d
  mod n d = rem n d
  quotRem n d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod n d = quotRem n d

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  toInteger n = n
  quot n d = integerQuot# n d
  rem n d = integerRem# n d
  div n d = integerDiv# n d
  mod n d = integerMod# n d
  quotRem n d = let { !q = quot n d; !r = n - q * d } in (q, r)
  divMod n d = let { !q = div n d; !r = n - q * d } in (q, r)

-- Ratios

(%) :: Integral a => a -> a -> Ratio a
n % d = lowestTerms (n * signum d) (abs d)

-- | The denominator is not negative.
lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d
  | d == 0 = zeroDenominator
  | otherwise = let common = gcd n d in (n `quot` common) :% (d `quot` common)

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  (a :% b) <= (c :% d) = a * d <= c * b
  (a :% b) < (c :% d) = a * d < c * b

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = zeroDenominator
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = let (q, r) = quotRem n d in (fromIntegral q, r :% d)

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) =
    showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum x = fromInteger (truncate x)
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

-- Each element is computed from the first, so that rounding errors do not add up.

fractionsFrom :: Fractional a => a -> [a]
fractionsFrom first = go 0
  where
    go count = let !x = first + count in x : go (count + 1)

fractionsFromThen, fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromThen first second = go 0
  where
    step = second - first
    go count = let !x = first + count * step in x : go (count + 1)
fractionsFromTo first final = takeWhile (<= final + 1 / 2) (fractionsFrom first)

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo first second final = takeWhile within (fractionsFromThen first second)
  where
    limit = final + (second - first) / 2
    within x = if second >= first then x <= limit else x >= limit
