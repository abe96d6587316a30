-- Types that the printed code has to spell out, in places where that is awkward.
{-# LANGUAGE BangPatterns, ExistentialQuantification, RankNTypes, ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications, MagicHash, UnboxedTuples #-}
import Control.Exception
import Control.Monad.ST
import Data.Int
import Data.STRef
import Data.Word
import GHC.Exts

data Box = forall a. (Read a, Show a) => Box a

reread :: String -> Box -> String
reread s (Box (_ :: t)) = show (read s :: t)

class Sized a where
  size :: a -> Int
  scaled :: forall b. (Num b, Show b) => a -> b -> String
  scaled x _ = show ((fromIntegral (size x) `asTypeOf` undefined) * 100 :: b)

instance Sized Bool where
  size _ = 3

instance (Bounded a, Enum a) => Sized (Maybe a) where
  size _ = length [minBound :: a ..]
  scaled m y = show (fromIntegral (size m) * 2 `asTypeOf` y)

newtype Poly = Poly (forall a. [a] -> [a])

applyBoth :: (Int -> Poly) -> (String, [Int])
applyBoth make = case make 1 of Poly f -> (f "abc", f [1, 2, 3])

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

at :: Int -> Lens [a] a
at i f xs = fmap (\x -> take i xs ++ x : drop (i + 1) xs) (f (xs !! i))

counted :: Int
counted = runST (do
  r <- newSTRef (200 :: Word8)
  let bump = modifySTRef r (+ 100)
  bump >> bump
  fromIntegral <$> readSTRef r)

nested :: forall a. (Num a, Show a) => a -> [String]
nested _ = [inner (0 :: Int8), inner (0 :: Double)]
  where
    inner :: forall b. (Num b, Show b) => b -> String
    inner _ = show (200 :: a, 200 :: b)

divide :: Int# -> Int# -> (# Int#, Int #)
divide _ 0# = error "zero"
divide a b = (# quotInt# a b, I# (remInt# a b) #)

(low, high) = (minBound :: Int8, 100 + low)

main :: IO ()
main = do
  putStrLn (concatMap (reread "300") [Box (0 :: Word8), Box (0 :: Float)])
  putStrLn (scaled True (0 :: Int8) ++ scaled (Just LT) (0 :: Double))
  print (applyBoth (\n -> Poly (drop n)), at 1 (\c -> [c, succ c]) "abc", counted)
  print (nested (0 :: Word8), low, high)
  print (show (read @Int8 "200"), (\x -> case x of 0 -> "zero"; _ -> "more") (256 :: Word8))
  print (const "" (\x -> case x :: Int of 0 -> 'a'; _ -> 'b'), 2 ^ (3 :: Int8) :: Int)
  let !(# q, r #) = divide 7# 2#
      !unused = [] :: [Int]
  print (I# q, r, D# (1.5## *## -2.0##), W# 18446744073709551615##, C# 'x'#, F# 0.1#)
  print (map (`subtract` 1) [1 :: Word8, 2], map (2 ^) [8 :: Int, 9] :: [Word8])
  caught <- try (evaluate (let f (Just x) | x > 0 = x; f Nothing = 0 in f (Just (-1 :: Int))))
  putStrLn (either (\(PatternMatchFail _) -> "no match") show caught)
