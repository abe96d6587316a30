-- A number of WIDTH bits, held in a CARRIER whose other bits KEEP sets to match.

newtype SIZED = SIZED CARRIER
  deriving (Eq, Ord)

instance Show SIZED where
  showsPrec !precedence (SIZED x) = showsPrec precedence x

instance Read SIZED where
  readPrec = readIntegral

instance Bounded SIZED where
  minBound = SIZED (unsafeShiftR minBound (64 - WIDTH))
  maxBound = SIZED (unsafeShiftR maxBound (64 - WIDTH))

instance Num SIZED where
  SIZED x + SIZED y = SIZED (KEEP WIDTH (x + y))
  SIZED x - SIZED y = SIZED (KEEP WIDTH (x - y))
  SIZED x * SIZED y = SIZED (KEEP WIDTH (x * y))
  negate (SIZED x) = SIZED (KEEP WIDTH (negate x))
  abs (SIZED x) = SIZED (KEEP WIDTH (abs x))
  signum (SIZED x) = SIZED (signum x)
  fromInteger n = SIZED (KEEP WIDTH (fromInteger n))

instance Real SIZED where
  toRational (SIZED x) = toRational x

instance Enum SIZED where
  succ x = if x == maxBound then noSuccessor "" NAME else x + 1
  pred x = if x == minBound then noPredecessor "" NAME else x - 1
  toEnum n = sizedFromTag NAME n
  fromEnum x = sizedToTag NAME x
  enumFrom x = enumFromTo x maxBound
  enumFromThen = enumFromThenBound
  enumFromTo (SIZED x) (SIZED z) = map SIZED (enumFromTo x z)
  enumFromThenTo (SIZED x) (SIZED y) (SIZED z) = map SIZED (enumFromThenTo x y z)

instance Integral SIZED where
  toInteger (SIZED x) = toInteger x
  quot (SIZED x) (SIZED y) =
    let q = quot x y in if KEEP WIDTH q == q then SIZED q else arithmeticOverflow
  div (SIZED x) (SIZED y) =
    let q = div x y in if KEEP WIDTH q == q then SIZED q else arithmeticOverflow
  rem (SIZED x) (SIZED y) = SIZED (rem x y)
  mod (SIZED x) (SIZED y) = SIZED (mod x y)
  quotRem x y = let !r = rem x y in (quot x y, r)
  divMod x y = let !r = mod x y in (div x y, r)

instance Ix SIZED where
  range (low, high) = enumFromTo low high
  index (low, high) i
    | low <= i && i <= high = fromInteger (toInteger i - toInteger low)
    | otherwise = badIndex
  inRange (low, high) i = low <= i && i <= high

instance Bits SIZED where
  SIZED x .&. SIZED y = SIZED (x .&. y)
  SIZED x .|. SIZED y = SIZED (x .|. y)
  xor (SIZED x) (SIZED y) = SIZED (xor x y)
  complement (SIZED x) = SIZED (KEEP WIDTH (complement x))
  shiftL (SIZED x) n = SIZED (KEEP WIDTH (shiftL x n))
  shiftR (SIZED x) n = SIZED (shiftR x n)
  rotate x n = fromIntegral (rotateWithin WIDTH (lowBits WIDTH x) n)
  zeroBits = SIZED 0
  bit n = shiftL (SIZED 1) n
  testBit x n = (x .&. bit n) /= zeroBits
  bitSizeMaybe _ = Just WIDTH
  isSigned _ = isSigned (0 :: CARRIER)
  popCount x = popCount (lowBits WIDTH x)

instance FiniteBits SIZED where
  finiteBitSize _ = WIDTH
  countLeadingZeros x = countLeadingZeros (lowBits WIDTH x) - (64 - WIDTH)
  countTrailingZeros x = min WIDTH (countTrailingZeros (lowBits WIDTH x))

#undef SIZED
#undef NAME
#undef WIDTH
