-- | Bounded and Enum, with their instances at the first types.
module Base.Enum where

import Base.Basics
import Base.Compare
import Base.Integer
import Base.List
import Base.Num
import Base.Primops
import Base.Show

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x z = map toEnum (enumFromTo (fromEnum x) (fromEnum z))
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))
{-# ANN enumFrom "ghc-fuses-result" #-}
{-# ANN enumFromTo "ghc-fuses-result" #-}
{-# ANN enumFromThenTo "ghc-fuses-result" #-}

-- | Steps towards whichever bound lies ahead.
enumFromThenBound :: (Ord a, Enum a, Bounded a) => a -> a -> [a]
enumFromThenBound x y = enumFromThenTo x y (if y >= x then maxBound else minBound)

badEnumArgument :: String -> a
badEnumArgument method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")

noSuccessor, noPredecessor :: String -> String -> a
noSuccessor prefix name =
  errorWithoutStackTrace (prefix ++ "Enum.succ{" ++ name ++ "}: tried to take `succ' of maxBound")
noPredecessor prefix name =
  errorWithoutStackTrace (prefix ++ "Enum.pred{" ++ name ++ "}: tried to take `pred' of minBound")

tagOutOfBounds :: Show a => String -> Int -> a -> a -> b
tagOutOfBounds name tag low high = errorWithoutStackTrace
  ("Enum.toEnum{" ++ name ++ "}: tag (" ++ shows tag ") is outside of bounds "
     ++ showPair low high)

valueTooLarge :: Show a => String -> a -> b
valueTooLarge name value = errorWithoutStackTrace
  ("Enum.fromEnum{" ++ name ++ "}: value (" ++ shows value ") is outside of Int's bounds "
     ++ showPair minBound (maxBound :: Int))

showPair :: Show a => a -> a -> String
showPair x y = showSeparated '(' ')' shows [x, y] []

instance Bounded Int where
  minBound = -9223372036854775807 - 1
  maxBound = 9223372036854775807

instance Enum Int where
  succ n = if n == maxBound then noSuccessor "Prelude." "Int" else n + 1
  pred n = if n == minBound then noPredecessor "Prelude." "Int" else n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom n = enumFromTo n maxBound
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
  enumFromTo first final = if first > final then [] else go first
    where
      go :: Int -> [Int]
      go !n = n : if n == final then [] else go (n + 1)

  -- Each element is compared with the last that has a successor, so that nothing overflows.
  enumFromThenTo first second final
    | second >= first = if final < second then [first | final >= first] else up first
    | otherwise = if final > second then [first | final <= first] else down first
    where
      up, down :: Int -> [Int]
      up !n = n : if n > final - (second - first) then [] else up (n + (second - first))
      down !n = n : if n < final - (second - first) then [] else down (n + (second - first))

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum (I# n) = integerFromInt# n
  fromEnum n = fromInteger n
  enumFrom !n = n : enumFrom (n + 1)
  enumFromThen first second = go first
    where
      step = second - first
      go :: Integer -> [Integer]
      go !n = n : go (n + step)
  enumFromTo n final = if n > final then [] else n : enumFromTo (n + 1) final
  enumFromThenTo first second final = if step >= 0 then up first else down first
    where
      step = second - first
      up, down :: Integer -> [Integer]
      up n = if n > final then [] else n : up (n + step)
      down n = if n < final then [] else n : down (n + step)

instance Bounded Word where
  minBound = 0
  maxBound = W# (int2Word# (negateInt# 1#))

wordToInteger :: Word -> Integer
wordToInteger (W# n) = integerFromWord# n

instance Enum Word where
  succ n = if n == maxBound then noSuccessor "" "Word" else n + 1
  pred n = if n == minBound then noPredecessor "" "Word" else n - 1
  toEnum n@(I# bits)
    | n >= 0 = W# (int2Word# bits)
    | otherwise = tagOutOfBounds "Word" n minBound (maxBound :: Word)
  fromEnum n@(W# bits)
    | isTrue# (word2Int# bits >=# 0#) = I# (word2Int# bits)
    | otherwise = valueTooLarge "Word" n
  enumFrom n = enumFromTo n maxBound
  enumFromThen = enumFromThenBound
  enumFromTo first final = if first > final then [] else go first
    where
      go :: Word -> [Word]
      go !n = n : if n == final then [] else go (n + 1)
  enumFromThenTo x y z =
    map fromInteger (enumFromThenTo (wordToInteger x) (wordToInteger y) (wordToInteger z))

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badEnumArgument "Char.succ" else chr (ord c + 1)
  pred c = if c == minBound then badEnumArgument "Char.pred" else chr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom c = enumFromTo c maxBound
  enumFromThen = enumFromThenBound
  enumFromTo first (C# final) = go first
    where
      go (C# c)
        | isTrue# (gtChar# c final) = []
        | otherwise = C# c : go (C# (chr# (ord# c +# 1#)))

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badEnumArgument "().succ"
  pred _ = badEnumArgument "().pred"
  toEnum n = if n == 0 then () else badEnumArgument "().toEnum"
  fromEnum () = 0
  enumFrom () = [()]
  enumFromThen () () = repeat ()

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = not b || badEnumArgument "Bool.succ"
  pred b = not b && badEnumArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badEnumArgument "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom b = enumFromTo b maxBound
  enumFromThen = enumFromThenBound

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ LT = EQ
  succ EQ = GT
  succ GT = badEnumArgument "Ordering.succ"
  pred LT = badEnumArgument "Ordering.pred"
  pred EQ = LT
  pred GT = EQ
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badEnumArgument "Ordering.toEnum"
  fromEnum LT = 0
  fromEnum EQ = 1
  fromEnum GT = 2
  enumFrom o = enumFromTo o maxBound
  enumFromThen = enumFromThenBound
