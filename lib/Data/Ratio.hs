-- | Ratios of integers.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Base.Real
import Prelude

-- | The simplest ratio within a distance of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x distance = simplest (min low high) (max low high)
  where
    low = toRational x - toRational distance
    high = toRational x + toRational distance

-- | Follows the continued fractions of the two ends for as long as they agree.
simplest :: Rational -> Rational -> Rational
simplest low high
  | high < 0 = negate (simplest (negate high) (negate low))
  | low <= 0 = 0
  | low == whole = low
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
  where
    whole = fromInteger (floor low)
