{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE UnboxedTuples #-}

-- flags: --disable=collapse-monads
-- Each action is run once, so `label` can take the counter as an argument.
module Main (main) where

newtype Fresh a = Fresh { runFresh :: Integer -> (a, Integer) }

instance Functor Fresh where
  fmap f (Fresh m) = Fresh (\n -> case m n of (x, n') -> (f x, n'))

instance Applicative Fresh where
  pure x = Fresh (\n -> (x, n))
  Fresh mf <*> Fresh mx = Fresh (\n -> case mf n of
    (x, n') -> case mx n' of (x1, n'1) -> (x x1, n'1))

instance Monad Fresh where
  Fresh m >>= k = Fresh (\n -> case m n of (x, n') -> runFresh (k x) n')

label :: [String] -> Integer -> (# [(Integer, String)], Integer #)
label [] s = (# [], s #)
label (name : names) s =
  let !n = s + 1 in case label names n of (# r, r1 #) -> (# (s, name) : r, r1 #)

main :: IO ()
main =
  print
    (fst
      (runFresh
        (Fresh (\s ->
          case label (words "one two three") s of (# r, r1 #) -> (r, r1)))
        1))
