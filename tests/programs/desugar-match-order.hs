-- Which parts of its arguments a match evaluates, and in which order it falls through.
{-# LANGUAGE BangPatterns, LambdaCase, MultiWayIf, TupleSections #-}
import Control.Exception

data Pair = Pair { one :: Bool, two :: Bool }
data Strict = Strict !Int Int
newtype Age = Age Int deriving (Eq, Show)
data Box a = Box { content :: a, size :: Int } | Empty { size :: Int } deriving Show

reordered Pair { two = True, one = True } = "both"
reordered Pair { two = False } = "second is off"
reordered _ = "other"

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

number :: (Eq a, Fractional a) => a -> String
number 0 = "zero"
number (-1) = "minus one"
number (-0.5) = "minus a half"
number _ = "some"

word :: String -> Int
word "" = 0
word "ab" = 1
word ('a' : rest@(_ : _)) | [c] <- rest, let d = succ c, d == 'd' = 2
word [_, _, _] = 3
word whole | null whole = 4 | n > 4 = n where n = length whole
word _ = 5

lateBang :: Bool -> Int -> Int
lateBang True _ = 0
lateBang _ !_ = 1

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \e -> const (putStrLn "fails") (e :: SomeException)

main :: IO ()
main = do
  mapM_ (attempt . reordered) [Pair undefined False, Pair True True, Pair True undefined]
  mapM_ attempt [diagonal undefined False True, diagonal False True undefined, diagonal True undefined False]
  print (map number [0, -1, -0.5, 2 :: Double], map number [0, -1, -0.5, 2 :: Rational])
  print (map word ["", "ab", "ac", "abc", "abcdef", "zz"])
  mapM_ attempt [lateBang True undefined, lateBang False undefined]
  attempt (case undefined of Age _ -> "a newtype is not forced")
  attempt (case undefined of _ -> "nor is a wildcard")
  attempt (Strict undefined `seq` "a partial application is a value")
  attempt (Strict undefined 1 `seq` "a strict field")
  attempt (((1 :: Int) `undefined`) `seq` "a section is a value")
  attempt ((Box 'a' 1) { content = True }, (Empty 2 :: Box ()) { size = 3 })
  attempt ((id (Empty 2) :: Box ()) { content = () })
  attempt (size Box { size = 1 }, [x | Just x <- [Just 'a', Nothing], let y = x, y > ' '])
  attempt (map (,'a',) "b" <*> [True], (\case { 1 -> 'x'; _ -> 'y' }) (1 :: Integer))
  attempt (if | False -> 1 | Just n <- Just 2, even n -> n | otherwise -> 3 :: Int)
  attempt (do { Just x <- [Nothing, Just 'a']; (y, _) <- [(x, x)]; return y })
  attempt (18446744073709551617 :: Int, -9223372036854775808 :: Int, 16777217.0000001 :: Float, -0 :: Double)
