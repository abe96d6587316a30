-- | Floating-point numbers as decimal text.
module Base.FloatText where

import Base.Basics
import Base.Bits
import Base.Compare
import Base.Float
import Base.List
import Base.Num
import Base.Primops
import Base.Real
import Base.Show

instance Show Double where
  showsPrec = showSignedFloat

instance Show Float where
  showsPrec = showSignedFloat

showSignedFloat :: RealFloat a => Int -> a -> ShowS
showSignedFloat precedence x = showParen (isNegativeFloat x && precedence > 6) (showFloat x)

isNegativeFloat :: RealFloat a => a -> Bool
isNegativeFloat x = x < 0 || isNegativeZero x

showFloat :: RealFloat a => a -> ShowS
showFloat x = showGFloat Nothing x

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt
  :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showDigitsWith (scientificText places)
showFFloat places = showDigitsWith (fixedText "" places)
showGFloat places = showDigitsWith (generalText "" places)
showFFloatAlt places = showDigitsWith (fixedText "." places)
showGFloatAlt places = showDigitsWith (generalText "." places)

showDigitsWith :: RealFloat a => ([Int] -> Int -> String) -> a -> ShowS
showDigitsWith format x rest
  | isNaN x = "NaN" ++ rest
  | isNegativeFloat x = '-' : showDigitsWith format (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = case floatToDigits 10 x of (digits, power) -> format digits power ++ rest

-- The formats take the number 0.digits * 10^power, and perhaps how many places to show. `point`
-- follows a number that is shown without places.

generalText, fixedText :: String -> Maybe Int -> [Int] -> Int -> String
generalText point places digits power
  | power < 0 || power > 7 = scientificText places digits power
  | otherwise = fixedText point places digits power
fixedText _ Nothing digits power
  | power <= 0 = "0." ++ replicate (negate power) '0' ++ digitText digits
  | otherwise = digitText (padDigits power digits) ++ '.' : digitText (drop power digits)
fixedText point (Just wanted) digits power =
  digitText whole ++ if places == 0 then point else '.' : digitText part
  where
    places = max 0 wanted
    before = max 0 power
    rounded = roundDigits (before + places) (replicate (negate power) 0 ++ digits)
    (whole, part) = splitAt (lengthList rounded - places) rounded

scientificText :: Maybe Int -> [Int] -> Int -> String
scientificText wanted digits power = case wanted of
  Nothing -> digitText (take 1 digits) ++ '.' : digitText (drop 1 digits) ++ suffix 0
  Just places ->
    let count = max 0 places + 1
        rounded = roundDigits count digits
        part = if count == 1 then "" else '.' : digitText (tail (take count rounded))
     in digitText (take 1 rounded) ++ part ++ suffix (lengthList rounded - count)
  where
    suffix carry = 'e' : show (if digits == [0] then 0 else power - 1 + carry)

digitText :: [Int] -> String
digitText [] = "0"
digitText digits = map intToDigit digits

padDigits :: Int -> [Int] -> [Int]
padDigits count digits = take count (digits ++ repeat 0)

-- | Keeps so many digits, rounding a half to even. A carry out of the first adds one more.
roundDigits :: Int -> [Int] -> [Int]
roundDigits count digits = if up then reverse (increment (reverse kept)) else kept
  where
    kept = padDigits count digits
    up = case drop count digits of
      [] -> False
      5 : rest -> anyList (/= 0) rest || odd (last (0 : kept))
      next : _ -> next > 5
    increment :: [Int] -> [Int]
    increment [] = [1]
    increment (9 : higher) = 0 : increment higher
    increment (digit : higher) = digit + 1 : higher

-- | The fewest digits that lie strictly between a number's midpoints with its two neighbours, and
-- the power of the base that scales 0.digits to it.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | power >= 0 = (generate value (unit * base ^ power) above below, power)
  | otherwise =
      let scale = base ^ negate power
       in (generate (value * scale) unit (above * scale) (below * scale), power)
  where
    (normalMantissa, normalExponent) = decodeFloat x
    leastExponent = fst (floatRange x) - floatDigits x
    twos = max leastExponent normalExponent
    mantissa = shiftR normalMantissa (twos - normalExponent)

    -- The number is value/unit, and the midpoints lie above/unit over it and below/unit under it.
    quarterGap, unit :: Integer
    quarterGap = bit (max 0 twos)
    unit = bit (max 0 (negate twos) + 2)
    value = 4 * mantissa * quarterGap
    above = 2 * quarterGap
    below
      | twos > leastExponent && mantissa == bit (floatDigits x - 1) = quarterGap
      | otherwise = above

    estimate :: Int
    estimate = floor (fromIntegral (bitLength mantissa + twos - 1) / logBase 2 radix)
    radix = fromInteger base :: Double
    power = until covers (+ 1) estimate
    covers :: Int -> Bool
    covers n
      | n >= 0 = value + above <= unit * base ^ n
      | otherwise = (value + above) * base ^ negate n <= unit

    generate :: Integer -> Integer -> Integer -> Integer -> [Int]
    generate left divisor up down = case quotRem (left * base) divisor of
      (digit, rest)
        | lowEnough && (not highEnough || rest * 2 < divisor) -> [fromInteger digit]
        | highEnough -> [fromInteger digit + 1]
        | otherwise -> fromInteger digit : generate rest divisor (up * base) (down * base)
        where
          lowEnough = rest < down * base
          highEnough = rest + up * base > divisor
