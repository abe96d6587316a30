-- Unlifted values in bindings, arguments and results.
{-# LANGUAGE MagicHash, UnboxedTuples, BangPatterns #-}
import GHC.Exts

data Point = Point Int# Double#

divide :: Int# -> Int# -> (# Int#, Int #)
divide _ 0# = error "division by zero"
divide a b = let q = quotInt# a b in (# q, I# (remInt# a b) #)

total n acc | isTrue# (n ==# 0#) = acc
            | otherwise = total (n -# 1#) (acc +# n)

sign :: Double# -> Char#
sign 0.0## = '0'#
sign x = if isTrue# (x <## 0.0##) then '-'# else '+'#

main :: IO ()
main = do
  case divide 17# 5# of (# q, r #) -> print (I# q, r)
  let !(I# ten) = 10
      !(Point x y) = Point (total ten 0#) 1.5##
  print (I# x, D# y, C# (sign y), C# (sign 0.0##), W# 3##)
  print (I# (oneShot (\n -> n *# 2#) 4#))
  let (# a, b #) = undefined :: (# Int, Int #)
  print (length [a, b])
