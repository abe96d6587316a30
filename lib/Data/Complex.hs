-- | Complex numbers.
module Data.Complex
  (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Base.Float
import Base.Monad
import Prelude

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Read, Show)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude z = case scaledDown z of
  (power, x, y) -> scaleFloat power (sqrt (x * x + y * y))
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

-- | Takes a power of two out of both parts, so that their squares do not overflow.
scaledDown :: RealFloat a => Complex a -> (Int, a, a)
scaledDown (x :+ y) = (power, scaleFloat (negate power) x, scaleFloat (negate power) y)
  where
    power = max (exponent x) (exponent y)

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z@(x :+ y)
    | x == 0 && y == 0 = 0 :+ 0
    | otherwise = let radius = magnitude z in x / radius :+ y / radius
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / z@(c :+ d) = case scaledDown z of
    (_, x, y) -> let norm = c * x + d * y in (a * x + b * y) / norm :+ (b * x - a * y) / norm
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  base@(x :+ y) ** power@(p :+ _)
    | power == 0 = 1
    | base == 0 = limit 0 (1 / 0)
    | isInfinite x || isInfinite y = limit (1 / 0) 0
    | otherwise = exp (log base * power)
    where
      limit rising falling = case compare p 0 of
        GT -> rising :+ 0
        LT -> falling :+ 0
        EQ -> 0 / 0 :+ 0 / 0
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = small :+ signed large
    | otherwise = large :+ signed small
    where
      large = sqrt ((magnitude z + abs x) / 2)
      small = abs y / (large * 2)
      signed part = if y < 0 then negate part else part
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  asin z@(x :+ y) = case log ((negate y :+ x) + sqrt (1 - z * z)) of a :+ b -> b :+ negate a
  acos z = case sqrt (1 - z * z) of
    x :+ y -> case log (z + (negate y :+ x)) of a :+ b -> b :+ negate a
  atan z@(x :+ y) = case log (((1 - y) :+ x) / sqrt (1 + z * z)) of a :+ b -> b :+ negate a
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5 =
        let excess = 2 * x + x * x + y * y
         in log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 (1 + x) y
    | otherwise = log (1 + z)
  expm1 z@(x :+ y)
    | x * x + y * y < 1 =
        let grown = expm1 x
            half = sin (y / 2)
            turned = -2 * half * half
         in (grown * turned + grown + turned) :+ (grown + 1) * sin y
    | otherwise = exp z - 1

instance Functor Complex where
  fmap f (x :+ y) = f x :+ f y

instance Applicative Complex where
  pure x = x :+ x
  liftA2 f (a :+ b) (c :+ d) = f a c :+ f b d

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance Foldable Complex where
  foldMap f (x :+ y) = f x <> f y
  foldr f z (x :+ y) = f x (f y z)

instance Traversable Complex where
  traverse f (x :+ y) = liftA2 (:+) (f x) (f y)
