-- Every numeric type, at its edges.
import Control.Monad
import Data.Bits
import Data.Complex
import Data.Int
import Data.Ix
import Data.Ratio
import Data.Word
import Numeric
import Probe

shown1 :: Show r => String -> (a -> r) -> [a] -> IO ()
shown1 name f = try1 name (Shown . f)

shown2 :: Show r => String -> (a -> b -> r) -> [a] -> [b] -> IO ()
shown2 name f = try2 name (\a -> Shown . f a)

enumerations :: (Enum a, Show a) => String -> [a] -> IO ()
enumerations kind xs = do
  shown1 (kind ++ " succ") succ xs
  shown1 (kind ++ " pred") pred xs
  shown1 (kind ++ " fromEnum") fromEnum xs
  shown1 (kind ++ " toEnum") (\n -> toEnum n `asTypeOf` head xs) [-1, 0, 200, 70000]
  try1 (kind ++ " enumFrom") (map Shown . take 3 . enumFrom) xs
  try2 (kind ++ " enumFromTo") (\a -> map Shown . take 3 . enumFromTo a) xs xs
  try2 (kind ++ " enumFromThen") (\a -> map Shown . take 3 . enumFromThen a) xs xs
  try3 (kind ++ " enumFromThenTo") (\a b -> length . take 4 . enumFromThenTo a b) xs xs xs

integral :: (Integral a, Bits a, Ix a, Show a, Read a) => String -> [a] -> IO ()
integral kind xs = do
  let named name = kind ++ " " ++ name
      some = take 4 xs
  forM_ [("+", (+)), ("-", (-)), ("*", (*)), ("quot", quot), ("rem", rem), ("div", div)
        , ("mod", mod), ("gcd", gcd), ("lcm", lcm), (".&.", (.&.)), (".|.", (.|.)), ("xor", xor)] $
    \(name, f) -> shown2 (named name) f xs xs
  forM_ [("quotRem", quotRem), ("divMod", divMod)] $ \(name, f) ->
    try2 (named name) (\a b -> case f a b of (q, r) -> (Shown q, Shown r)) xs xs
  forM_ [("negate", negate), ("abs", abs), ("signum", signum), ("complement", complement)
        , ("^3", (^ 3)), ("read", \x -> read (show (toInteger x * 3)))] $
    \(name, f) -> shown1 (named name) f (bottom : xs)
  forM_ [("shift", shift), ("shiftL", shiftL), ("shiftR", shiftR), ("rotate", rotate)
        , ("rotateR", rotateR)] $
    \(name, f) -> shown2 (named name) f some [-3, 0, 7, 64, 70]
  shown2 (named "setBit") setBit some [0, 7, 64]
  shown2 (named "clearBit") clearBit some [0, 7, 64]
  try2 (named "testBit") testBit some [0, 7, 64]
  try0 (named "lazy in a shifted number") [Shown (f (bottom `asTypeOf` head xs) 70) | f <- [shiftL, shiftR]]
  try1 (named "popCount") popCount xs
  shown1 (named "showsPrec") (\x -> showsPrec 7 x "") xs
  shown1 (named "conversions") (\x -> (fromIntegral x :: Int8, fromIntegral x :: Word32)) xs
  shown1 (named "toIntegralSized") (\x -> toIntegralSized x :: Maybe Int16) xs
  try1 (named "index") (index (0, 5)) xs
  enumerations kind (bottom : some)

bounded :: (Integral a, FiniteBits a, Ix a, Show a, Read a, Bounded a) => String -> a -> IO ()
bounded kind seven = do
  let xs = [maxBound, minBound, -1, seven, 0, negate seven * 3]
  integral kind xs
  shown1 (kind ++ " zeros") (\x -> (countLeadingZeros x, countTrailingZeros x, bitSizeMaybe x)) xs

fractional :: (RealFrac a, Enum a, Show a) => String -> [a] -> IO ()
fractional kind xs = do
  forM_ [("truncate", truncate), ("round", round), ("ceiling", ceiling), ("floor", floor)] $
    \(name, f) -> try1 (kind ++ " " ++ name) (\x -> f x :: Integer) xs
  shown1 (kind ++ " properFraction") (\x -> properFraction x `asTypeOf` (0 :: Integer, x)) xs
  forM_ [("recip", recip), ("signum", signum), ("abs", abs), ("^^", (^^ (-3))), ("/ 3", (/ 3))] $
    \(name, f) -> shown1 (kind ++ " " ++ name) f xs
  shown1 (kind ++ " toRational") toRational xs
  shown1 (kind ++ " showsPrec") (\x -> showsPrec 7 x "") xs
  enumerations kind [bottom, 0.1, 0.4, 1.6]

floating :: (RealFloat a, Enum a, Show a, Read a) => String -> a -> IO ()
floating kind tiny = do
  let named name = kind ++ " " ++ name
      xs = [0, -0, 0.5, -0.5, 1.5, 2.5, -3, 0.1, 0.099, 9999999, 1e7, 1e23, 123.456, tiny, 1 / 0, 0 / 0]
  fractional kind xs
  forM_ [("exp", exp), ("log", log), ("sqrt", sqrt), ("sin", sin), ("cos", cos), ("tan", tan)
        , ("asin", asin), ("acos", acos), ("atan", atan), ("sinh", sinh), ("cosh", cosh)
        , ("tanh", tanh), ("asinh", asinh), ("acosh", acosh), ("atanh", atanh), ("log1p", log1p)
        , ("expm1", expm1), ("log1pexp", log1pexp), ("log1mexp", log1mexp), ("2 **", (2 **))
        , ("logBase", logBase 10), ("significand", significand), ("scaleFloat", scaleFloat (-130))
        , ("read", read . show), ("fromRational", fromRational . (/ 3) . toRational)] $
    \(name, f) -> shown1 (named name) f xs
  shown2 (named "atan2") atan2 (take 4 xs) (take 4 xs)
  shown1 (named "decodeFloat") (\x -> (decodeFloat x, exponent x)) xs
  shown1 (named "tests") (\x -> [fromEnum (f x) | f <- [isNaN, isInfinite, isDenormalized, isNegativeZero]]) xs
  shown1 (named "floatToDigits") (\x -> (floatToDigits 10 x, floatToDigits 2 x)) [0, 0.1, 1e23, tiny]
  shown1 (named "fromInteger") (\n -> fromInteger n `asTypeOf` tiny) [2 ^ 62 + 513, 2 ^ 64 + 2049, 10 ^ 400]
  shown1 (named "reads") (\s -> reads s `asTypeOf` [(tiny, "")])
    ["1e400", "1e-400", "-2.5e-3x", "0x1F", "1.", "NaN", "2.4703282292062328e-324", "1e99999999999"]
  forM_ [("E", showEFloat), ("F", showFFloat), ("G", showGFloat), ("FAlt", showFFloatAlt), ("GAlt", showGFloatAlt)] $
    \(name, f) -> shown2 (named name) (\d x -> f d x "") [Nothing, Just (-1), Just 0, Just 2] (0.995 : 99.5 : take 13 xs)
  shown1 (named "showHFloat") (`showHFloat` "") xs

main :: IO ()
main = do
  bounded "Int" (7 :: Int)
  bounded "Int8" (7 :: Int8)
  bounded "Int16" (7 :: Int16)
  bounded "Int32" (7 :: Int32)
  bounded "Int64" (7 :: Int64)
  bounded "Word" (7 :: Word)
  bounded "Word8" (7 :: Word8)
  bounded "Word16" (7 :: Word16)
  bounded "Word32" (7 :: Word32)
  bounded "Word64" (7 :: Word64)
  integral "Integer" [2 ^ 62 - 1, -(2 ^ 62), -1, 7, 0, 2 ^ 62, -(3 ^ 50) :: Integer]
  enumerations "Char" [bottom, minBound, 'a', maxBound]
  enumerations "Bool" [bottom, False, True]
  enumerations "Ordering" [bottom, LT, EQ, GT]
  enumerations "unit" [bottom, ()]
  floating "Double" (5e-324 :: Double)
  floating "Float" (1e-45 :: Float)
  fractional "Rational" [0, 1 % 2, -5 % 2, 7 % 3, 4 :: Rational]
  shown2 "^" (^) [bottom, 0, 1.1 :: Double] [-1, 0, 1, 37 :: Int]
  shown2 "approxRational" approxRational [pi, -0.3, 2, 0 :: Double] [0.001, 0.5, 3]
  print (byteSwap16 0x1234, byteSwap32 0x12345678, byteSwap64 1, bitReverse8 3, bitReverse64 6)
  shown1 "bases" (\n -> (showHex n "", showOct n "", showInt n "")) [-1, 0, 255 :: Int]
  shown1 "readers" (\s -> [f s | f <- [readDec, readHex, readOct, readSigned readDec :: ReadS Int]])
    ["", "19f ", " 1", "-7", "(-7)x"]
  shown1 "readFloat" (readFloat :: ReadS Rational) ["1.25e1x", " 3", ".5", "0x10"]

  let zs = [0, 3 :+ 4, (-1) :+ 0, 0.25 :+ (-0.125), (-2) :+ (-1e200)] :: [Complex Double]
  forM_ [("abs", abs), ("signum", signum), ("recip", recip), ("sqrt", sqrt), ("exp", exp), ("log", log)
        , ("sin", sin), ("cos", cos), ("tan", tan), ("sinh", sinh), ("cosh", cosh), ("tanh", tanh)
        , ("asin", asin), ("acos", acos), ("atan", atan), ("asinh", asinh), ("acosh", acosh)
        , ("atanh", atanh), ("log1p", log1p), ("expm1", expm1), ("conjugate", conjugate)] $
    \(name, f) -> shown1 ("Complex " ++ name) f zs
  shown2 "Complex /" (/) zs zs
  shown2 "Complex **" (**) zs zs
  shown1 "polar" polar zs
