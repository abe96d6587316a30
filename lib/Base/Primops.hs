-- | The machine's numbers and their operations, under the names and types that GHC gives them.
module Base.Primops where

data Int#
data Word#
data Char#
data Double#
data Float#

data Int = I# Int#
data Word = W# Word#
data Char = C# Char#
data Double = D# Double#
data Float = F# Float#

infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##
infixl 6 +#, -#, +##, -##
infixl 7 *#, *##, /##

foreign import prim "pure" (+#) :: Int# -> Int# -> Int#
foreign import prim "pure" (-#) :: Int# -> Int# -> Int#
foreign import prim "pure" (*#) :: Int# -> Int# -> Int#
foreign import prim "pure" andI# :: Int# -> Int# -> Int#
foreign import prim "pure" orI# :: Int# -> Int# -> Int#
foreign import prim "pure" xorI# :: Int# -> Int# -> Int#
foreign import prim "pure" uncheckedIShiftL# :: Int# -> Int# -> Int#
foreign import prim "pure" uncheckedIShiftRA# :: Int# -> Int# -> Int#
foreign import prim "pure" uncheckedIShiftRL# :: Int# -> Int# -> Int#
foreign import prim "pure" (==#) :: Int# -> Int# -> Int#
foreign import prim "pure" (/=#) :: Int# -> Int# -> Int#
foreign import prim "pure" (<#) :: Int# -> Int# -> Int#
foreign import prim "pure" (<=#) :: Int# -> Int# -> Int#
foreign import prim "pure" (>#) :: Int# -> Int# -> Int#
foreign import prim "pure" (>=#) :: Int# -> Int# -> Int#
foreign import prim "strict" quotInt# :: Int# -> Int# -> Int#
foreign import prim "strict" remInt# :: Int# -> Int# -> Int#
foreign import prim "pure" negateInt# :: Int# -> Int#
foreign import prim "pure" notI# :: Int# -> Int#

foreign import prim "pure" plusWord# :: Word# -> Word# -> Word#
foreign import prim "pure" minusWord# :: Word# -> Word# -> Word#
foreign import prim "pure" timesWord# :: Word# -> Word# -> Word#
foreign import prim "pure" and# :: Word# -> Word# -> Word#
foreign import prim "pure" or# :: Word# -> Word# -> Word#
foreign import prim "pure" xor# :: Word# -> Word# -> Word#
foreign import prim "strict" quotWord# :: Word# -> Word# -> Word#
foreign import prim "strict" remWord# :: Word# -> Word# -> Word#
foreign import prim "pure" not# :: Word# -> Word#
foreign import prim "pure" popCnt# :: Word# -> Word#
foreign import prim "pure" clz# :: Word# -> Word#
foreign import prim "pure" ctz# :: Word# -> Word#
foreign import prim "pure" uncheckedShiftL# :: Word# -> Int# -> Word#
foreign import prim "pure" uncheckedShiftRL# :: Word# -> Int# -> Word#
foreign import prim "pure" eqWord# :: Word# -> Word# -> Int#
foreign import prim "pure" neWord# :: Word# -> Word# -> Int#
foreign import prim "pure" ltWord# :: Word# -> Word# -> Int#
foreign import prim "pure" leWord# :: Word# -> Word# -> Int#
foreign import prim "pure" gtWord# :: Word# -> Word# -> Int#
foreign import prim "pure" geWord# :: Word# -> Word# -> Int#

foreign import prim "pure" eqChar# :: Char# -> Char# -> Int#
foreign import prim "pure" neChar# :: Char# -> Char# -> Int#
foreign import prim "pure" ltChar# :: Char# -> Char# -> Int#
foreign import prim "pure" leChar# :: Char# -> Char# -> Int#
foreign import prim "pure" gtChar# :: Char# -> Char# -> Int#
foreign import prim "pure" geChar# :: Char# -> Char# -> Int#

foreign import prim "pure" (+##) :: Double# -> Double# -> Double#
foreign import prim "pure" (-##) :: Double# -> Double# -> Double#
foreign import prim "pure" (*##) :: Double# -> Double# -> Double#
foreign import prim "pure" (/##) :: Double# -> Double# -> Double#
foreign import prim "pure" (**##) :: Double# -> Double# -> Double#
foreign import prim "pure" (==##) :: Double# -> Double# -> Int#
foreign import prim "pure" (/=##) :: Double# -> Double# -> Int#
foreign import prim "pure" (<##) :: Double# -> Double# -> Int#
foreign import prim "pure" (<=##) :: Double# -> Double# -> Int#
foreign import prim "pure" (>##) :: Double# -> Double# -> Int#
foreign import prim "pure" (>=##) :: Double# -> Double# -> Int#
foreign import prim "pure" negateDouble# :: Double# -> Double#
foreign import prim "pure" fabsDouble# :: Double# -> Double#
foreign import prim "pure" sqrtDouble# :: Double# -> Double#
foreign import prim "pure" expDouble# :: Double# -> Double#
foreign import prim "pure" expm1Double# :: Double# -> Double#
foreign import prim "pure" logDouble# :: Double# -> Double#
foreign import prim "pure" log1pDouble# :: Double# -> Double#
foreign import prim "pure" sinDouble# :: Double# -> Double#
foreign import prim "pure" cosDouble# :: Double# -> Double#
foreign import prim "pure" tanDouble# :: Double# -> Double#
foreign import prim "pure" asinDouble# :: Double# -> Double#
foreign import prim "pure" acosDouble# :: Double# -> Double#
foreign import prim "pure" atanDouble# :: Double# -> Double#
foreign import prim "pure" sinhDouble# :: Double# -> Double#
foreign import prim "pure" coshDouble# :: Double# -> Double#
foreign import prim "pure" tanhDouble# :: Double# -> Double#
foreign import prim "pure" asinhDouble# :: Double# -> Double#
foreign import prim "pure" acoshDouble# :: Double# -> Double#
foreign import prim "pure" atanhDouble# :: Double# -> Double#

foreign import prim "pure" plusFloat# :: Float# -> Float# -> Float#
foreign import prim "pure" minusFloat# :: Float# -> Float# -> Float#
foreign import prim "pure" timesFloat# :: Float# -> Float# -> Float#
foreign import prim "pure" divideFloat# :: Float# -> Float# -> Float#
foreign import prim "pure" powerFloat# :: Float# -> Float# -> Float#
foreign import prim "pure" eqFloat# :: Float# -> Float# -> Int#
foreign import prim "pure" neFloat# :: Float# -> Float# -> Int#
foreign import prim "pure" ltFloat# :: Float# -> Float# -> Int#
foreign import prim "pure" leFloat# :: Float# -> Float# -> Int#
foreign import prim "pure" gtFloat# :: Float# -> Float# -> Int#
foreign import prim "pure" geFloat# :: Float# -> Float# -> Int#
foreign import prim "pure" negateFloat# :: Float# -> Float#
foreign import prim "pure" fabsFloat# :: Float# -> Float#
foreign import prim "pure" sqrtFloat# :: Float# -> Float#
foreign import prim "pure" expFloat# :: Float# -> Float#
foreign import prim "pure" expm1Float# :: Float# -> Float#
foreign import prim "pure" logFloat# :: Float# -> Float#
foreign import prim "pure" log1pFloat# :: Float# -> Float#
foreign import prim "pure" sinFloat# :: Float# -> Float#
foreign import prim "pure" cosFloat# :: Float# -> Float#
foreign import prim "pure" tanFloat# :: Float# -> Float#
foreign import prim "pure" asinFloat# :: Float# -> Float#
foreign import prim "pure" acosFloat# :: Float# -> Float#
foreign import prim "pure" atanFloat# :: Float# -> Float#
foreign import prim "pure" sinhFloat# :: Float# -> Float#
foreign import prim "pure" coshFloat# :: Float# -> Float#
foreign import prim "pure" tanhFloat# :: Float# -> Float#
foreign import prim "pure" asinhFloat# :: Float# -> Float#
foreign import prim "pure" acoshFloat# :: Float# -> Float#
foreign import prim "pure" atanhFloat# :: Float# -> Float#

foreign import prim "pure" ord# :: Char# -> Int#
foreign import prim "pure" chr# :: Int# -> Char#
foreign import prim "pure" int2Word# :: Int# -> Word#
foreign import prim "pure" word2Int# :: Word# -> Int#
foreign import prim "pure" int2Double# :: Int# -> Double#
foreign import prim "pure" double2Int# :: Double# -> Int#
foreign import prim "pure" int2Float# :: Int# -> Float#
foreign import prim "pure" float2Int# :: Float# -> Int#
foreign import prim "pure" double2Float# :: Double# -> Float#
foreign import prim "pure" float2Double# :: Float# -> Double#
