{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE UnboxedTuples #-}

-- Dynamic programming with lazy arrays: aligns two DNA strands of about
-- N bases, and suggests spellings for a few mistyped words.
module Main (main) where

import Data.Array ((!), Array, listArray, range)
import Data.List (iterate', sortOn)
import GHC.Arr (Array (Array))
import GHC.Exts ((*#), (+#), (-#), (<#), (<=#), (==#), (>=#), Char (C#),
                 Int (I#), andI#, eqChar#, indexArray#, lazy, neChar#,
                 uncheckedIShiftRA#)
import System.Environment (getArgs)

data Edit a = Keep a | Swap a a | Insert a | Delete a

data Costs = Costs {gap :: !Int, mismatch :: !Int}

-- | The cheapest script that turns the first list into the second.
align :: Costs -> String -> String -> (Int, [Edit Char])
align costs xs ys = case cellAt table (m, n) of (a, x1) -> (a, reverse x1)
  where
    m = length xs
    n = length ys
    x = listArray (1, m) xs
    y = listArray (1, n) ys
    table :: Array (Int, Int) (Int, [Edit Char])
    table = listArray p (map cell (range p))
      where p = ((0, 0), (m, n))
    cell :: (Int, Int) -> (Int, [Edit Char])
    cell (0, 0) = (0, [])
    cell (i, I# 0#) = case i of
      I# i# -> plus (I# (i# -# 1#), 0) (Delete (elementAt x i))
    cell (I# 0#, j@(I# j1)) = plus (0, I# (j1 -# 1#)) (Insert (elementAt y j))
    cell (i@(I# i1), j@(I# j1)) =
      let !(C# x#) = elementAt x i
      in case elementAt y j of
           C# x1# -> case eqChar# x# x1# of
             1# -> plus (I# (i1 -# 1#), I# (j1 -# 1#)) (Keep (elementAt x i))
             _ ->
               let p =
                     plus
                       (I# (i1 -# 1#), I# (j1 -# 1#))
                       (Swap (elementAt x i) (elementAt y j))
                   !p1 = plus (I# (i1 -# 1#), j) (Delete (elementAt x i))
               in
               let !p2 = plus (i, I# (j1 -# 1#)) (Insert (elementAt y j))
               in
               let !_ = p
                   f :: (Int, [Edit Char]) -> (Int, [Edit Char]) ->
                        (Int, [Edit Char])
                   f x1@(I# x2#, _) y1@(I# x3#, _)
                     | 1# <- x2# <# x3# = x1
                     | 1# <- x2# ==# x3# = x1
                     | otherwise = y1
               in
               let !x1 = f p p1
               in f x1 p2
    {-# NOINLINE cell #-}
    plus :: (Int, Int) -> Edit Char -> (Int, [Edit Char])
    plus ix edit =
      ( let !(I# c#) = c
            next n# = I# (c# +# n#)
        in case edit of
             Keep _ -> next 0#
             Swap _ _ -> case costs of
               Costs _ (I# mismatch#) -> next mismatch#
             _ -> case costs of Costs (I# gap#) _ -> next gap#
      , edit : script
      )
      where (c, script) = cellAt table ix

elementAt :: Array Int e -> Int -> e
elementAt table i
  | optimised = table ! i
  | otherwise =
    let !(Array (I# first) _ (I# count) cells) = table
        !(I# n) = i
    in case andI# (n -# first >=# 0#) (n -# first <# count) of
         1# -> case indexArray# cells (n -# first) of (# x #) -> x
         _ -> table ! I# n
{-# INLINE elementAt #-}

optimised :: Bool
optimised = lazy False
{-# NOINLINE optimised #-}
{-# RULES "under -O" optimised = True #-}

cellAt :: Array (Int, Int) e -> (Int, Int) -> e
cellAt table i
  | optimised = table ! i
  | otherwise =
    let !(Array (I# top, I# left) (I# bottom, I# right) (I# count) cells) =
          table
        !(I# row, I# column) = i
        !n = (row -# top) *# (right -# left +# 1#) +# (column -# left)
    in case andI#
              (andI#
                (andI#
                  (andI#
                    (andI# (row >=# top) (row <=# bottom))
                    (column >=# left))
                  (column <=# right))
                (n >=# 0#))
              (n <# count) of
         1# -> case indexArray# cells n of (# x #) -> x
         _ -> table ! (I# row, I# column)
{-# INLINE cellAt #-}

-- | The distance alone needs only one row at a time.
levenshtein :: String -> String -> Int
levenshtein xs = \x ->
  last
    (let go [] s = s
         go (x1 : xs2) s =
           go xs2
             (scanl
               (\left (d, I# diagonal#, up) ->
                 let !(C# x#) = x1
                     !(C# d#) = d
                     !n =
                       let next1 n# = I# (diagonal# +# n#)
                       in case neChar# x# d# of
                            1# -> next1 1#
                            _ -> next1 0#
                     !(I# up#) = up
                     !n1 = up# +# 1#
                     !(I# left#) = left
                     !n2 = left# +# 1#
                     next x1# x2 = case n of
                       I# n# -> case x1# <=# n# of
                         1# -> x2
                         _ -> n
                 in case n1 <=# n2 of
                      1# -> next n1 (I# n1)
                      _ -> next n2 (I# n2))
               (case head s of I# n# -> I# (n# +# 1#))
               (zip3 xs s (tail s)))
     in go x xs1)
  where xs1 = let !n = length xs in [0 .. n]

noise :: Int -> [Int]
noise s =
  map
    (\(I# n#) -> I# (uncheckedIShiftRA# n# 16#))
    (tail
      (iterate'
        (\(I# s#) -> I# (andI# (s# *# 1103515245# +# 12345#) 2147483647#))
        s))

mutate :: String -> String
mutate = \x -> concat (zipWith f xs x)
  where
    f (I# r#) base =
      let !n = andI# r# 15#
      in case n ==# 0# of
           1# -> []
           _
             | 1# <- n ==# 1# -> [base, 'A']
             | 1# <- n ==# 2# -> "G"
             | otherwise -> [base]
    xs = noise 7

main :: IO ()
main = do
  [n] <- (\s -> map read s) <$> getArgs
  let original = case n of
        I# n# -> case n# <=# 0# of
          1# -> []
          _ ->
            let go' [] _ = []
                go' (I# x# : xs) s =
                  let !n1 = uncheckedIShiftRA# x# 16#
                  in case s ==# 1# of
                       1# -> let !c = mainTable !! I# (andI# n1 3#) in [c]
                       _ ->
                         let !c = mainTable !! I# (andI# n1 3#)
                         in c : go' xs (s -# 1#)
            in go'
                 (tail
                   (iterate'
                     (\(I# s#) ->
                       I# (andI# (s# *# 1103515245# +# 12345#) 2147483647#))
                     42))
                 n#
      copy = mutate original
      (distance, script) = align (Costs 1 1) original copy
  putStrLn
    ("distance "
      ++ show distance
      ++ ", row by row "
      ++ show (levenshtein original copy))
  putStrLn ("with dear gaps " ++ show (fst (align (Costs 3 2) original copy)))
  let (top, middle, bottom) =
        unzip3
          (let column (Keep a) = (a, '|', a)
               column (Swap a b) = (a, 'x', b)
               column (Insert b) = ('-', ' ', b)
               column (Delete a) = (a, ' ', '-')
           in map column script)
   in mapM_ (\s -> putStrLn (take 70 s)) [top, middle, bottom]
  mapM_
    (\w ->
      putStrLn
        (w
          ++ " -> "
          ++ unwords
              (take 2
                (let dictionary {- once -} =
                       words
                         "separate desperate receive recipe deceive necessary accessory rhythm rhyme occasion occurrence currency"
                 in sortOn (levenshtein w) dictionary))))
    ["seperate", "recieve", "rythm"]

mainTable :: String
mainTable = "ACGT"
