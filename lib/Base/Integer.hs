-- | The machine's operations on unbounded integers.
module Base.Integer where

import Base.Basics
import Base.Primops

foreign import prim "pure" integerFromInt# :: Int# -> Integer
foreign import prim "pure" integerFromWord# :: Word# -> Integer
foreign import prim "pure" integerToInt# :: Integer -> Int#

-- | Negative, zero or positive.
foreign import prim "pure" integerCompare# :: Integer -> Integer -> Int#

foreign import prim "pure" integerAdd# :: Integer -> Integer -> Integer
foreign import prim "pure" integerSubtract# :: Integer -> Integer -> Integer
foreign import prim "strict" integerMultiply# :: Integer -> Integer -> Integer

-- These raise DivideByZero themselves.
foreign import prim "strict" integerQuot# :: Integer -> Integer -> Integer
foreign import prim "strict" integerRem# :: Integer -> Integer -> Integer
foreign import prim "strict" integerDiv# :: Integer -> Integer -> Integer
foreign import prim "strict" integerMod# :: Integer -> Integer -> Integer

foreign import prim "strict" integerAnd# :: Integer -> Integer -> Integer
foreign import prim "strict" integerOr# :: Integer -> Integer -> Integer
foreign import prim "strict" integerXor# :: Integer -> Integer -> Integer
foreign import prim "strict" integerShiftLeft# :: Integer -> Int# -> Integer
foreign import prim "strict" integerShiftRight# :: Integer -> Int# -> Integer
foreign import prim "strict" integerTestBit# :: Integer -> Int# -> Int#

-- These two look at the magnitude.
foreign import prim "strict" integerPopCount# :: Integer -> Int#
foreign import prim "strict" integerBitLength# :: Integer -> Int#

-- | The decimal text, in front of a string that is not evaluated.
foreign import prim "lazy" integerShow# :: Integer -> String -> String

-- | Scales by a power of two. Like GHC, it rounds what fits an Int and truncates anything larger.
foreign import prim "strict" integerEncodeDouble# :: Integer -> Int# -> Double#
