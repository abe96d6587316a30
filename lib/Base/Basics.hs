-- | The first types, plain functions, and the ways to fail.
module Base.Basics where

import Base.Primops

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

data Bool = False | True
data Ordering = LT | EQ | GT
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Integer
type String = [Char]

-- | Exceptions that are raised by modules too low to name their types. The machine turns one into
-- an exception by calling faultException.
data Fault
  = ErrorFault
  | PatternFault
  | SelectFault
  | UpdateFault
  | FieldFault
  | MethodFault
  | DivisionFault
  | OverflowFault
  | DenominatorFault
  | LoopFault

foreign import prim "raise" raiseFault# :: Fault -> String -> a
foreign import prim "strict" countOwed# :: Int# -> Int# -> Int#
foreign import prim "pure" tagOf# :: a -> Int#
foreign import prim "pure" enumerationAt# :: Int# -> a

error, errorWithoutStackTrace :: [Char] -> a
error message = raiseFault# ErrorFault message
errorWithoutStackTrace message = raiseFault# ErrorFault message

undefined :: a
undefined = raiseFault# ErrorFault "Prelude.undefined"

patternFail, recordSelectFail, recordUpdateFail, missingField, missingMethod :: String -> a
patternFail message = raiseFault# PatternFault message
recordSelectFail message = raiseFault# SelectFault message
recordUpdateFail message = raiseFault# UpdateFault message
missingField message = raiseFault# FieldFault message
missingMethod message = raiseFault# MethodFault message

-- | The printer spells this one out, where it leaves `patternFail` to a missing alternative.
patternFailVerbatim :: String -> a
patternFailVerbatim message = raiseFault# PatternFault message

divisionByZero, arithmeticOverflow, zeroDenominator :: a
divisionByZero = raiseFault# DivisionFault []
arithmeticOverflow = raiseFault# OverflowFault []
zeroDenominator = raiseFault# DenominatorFault []

constructorTag :: a -> Int
constructorTag x = I# (tagOf# x)

-- | For enumerations only, and unchecked.
constructorAt :: Int -> a
constructorAt (I# n) = enumerationAt# n

isTrue# :: Int# -> Bool
isTrue# n = case n of
  1# -> True
  _ -> False

seq :: a -> b -> b
seq !_ y = y

oneShot :: (a -> b) -> a -> b
oneShot f = f

lazy :: a -> a
lazy x = x
{-# ANN lazy "opaque" #-}

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

asTypeOf :: a -> a -> a
asTypeOf x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($), ($!) :: (a -> b) -> a -> b
($) f x = f x
($!) f !x = f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step = go
  where
    go x = if done x then x else go (step x)

otherwise :: Bool
otherwise = True

not :: Bool -> Bool
not True = False
not False = True

(&&), (||) :: Bool -> Bool -> Bool
True && y = y
False && _ = False
True || _ = True
False || y = y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ f (Just x) = f x

fromMaybe :: a -> Maybe a -> a
fromMaybe absent Nothing = absent
fromMaybe _ (Just x) = x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y
