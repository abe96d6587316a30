{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE UnboxedTuples #-}

-- A recursion in a monad with failure and state builds neither the Either nor the pair.
module Main (main) where

import GHC.Exts ((+#), (<#), (==#), (>#), Int (I#), Int#)

newtype Fresh a = Fresh {runFresh :: Int -> Either String (a, Int)}

instance Functor Fresh where
  fmap f (Fresh m) = Fresh (\s -> case m s of
    Left e -> Left e
    Right (x, t) -> Right (f x, t))

instance Applicative Fresh where
  pure x = Fresh (\s -> Right (x, s))
  (<*>) = ap1

ap1 :: Fresh (a -> b) -> Fresh a -> Fresh b
ap1 (Fresh m) (Fresh n) = Fresh (\s -> case m s of
  Left e -> Left e
  Right (x, t) -> case n t of
    Left e -> Left e
    Right (x1, t1) -> Right (x x1, t1))

instance Monad Fresh where
  Fresh m >>= k = Fresh (\s -> case m s of
    Left e -> Left e
    Right (x, t) -> runFresh (k x) t)

data Tree = Leaf !Int | Fork Tree Tree | Skip !Tree deriving (Show)

relabel :: Tree -> Int -> (# Int#, String, Tree, Int #)
relabel (Leaf (I# n#)) s
  | 1# <- n# <# 0# = (# 0#, "negative", vacancy, vacancy #)
  | otherwise = case s of
    I# s# -> (# 1#, vacancy, Leaf s, I# (s# +# 1#) #)
relabel (Skip t) s = relabel t s
relabel (Fork a b) s = case relabel a s of
  (# 0#, r, _, _ #) -> (# 0#, r, vacancy, vacancy #)
  (# _, _, r, r1 #) -> case relabel b r1 of
    (# 0#, r2, _, _ #) -> (# 0#, r2, vacancy, vacancy #)
    (# _, _, r2, r3 #) -> (# 1#, vacancy, Fork r r2, r3 #)

vacancy :: a
vacancy = errorWithoutStackTrace "a vacant field was read"

-- The pair is left lazy.
largest :: Tree -> Maybe (Int, Int)
largest (Leaf n@(I# n#))
  | 1# <- n# ==# 0# = Nothing
  | otherwise = Just (case n# ># 5# of
    1# -> undefined
    _ -> (n, n))
largest (Skip t) = largest t
largest (Fork a b) = case largest a of
  Nothing -> largest b
  found -> found

main :: IO ()
main = do
  print
    (runFresh
      (Fresh (\s ->
        case relabel (Fork (Leaf 7) (Skip (Fork (Leaf 8) (Leaf 9)))) s of
          (# 0#, r, _, _ #) -> Left r
          (# _, _, r, r1 #) -> Right (r, r1)))
      0)
  print
    (runFresh
      (Fresh (\s -> case relabel (Fork (Leaf (-1)) undefined) s of
        (# 0#, r, _, _ #) -> Left r
        (# _, _, r, r1 #) -> Right (r, r1)))
      0)
  print
    (runFresh
      (Fresh (\s ->
        let !xs = iterate Skip (Leaf 1)
            !x = xs !! 1000
            !(# tag, r, r1, r2 #) = relabel x s
        in case tag of
             0# -> Left r
             _ -> Right (r1, r2)))
      5)
  print
    ( fmap (const ()) (largest (Fork (Leaf 0) (Leaf 9)))
    , largest (Fork (Leaf 2) undefined)
    )
