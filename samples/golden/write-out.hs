{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- The derived `==` of Term is written out. That of Name has only one field to compare, and stays.
module Main (main) where

import GHC.Exts ((==##), (==#), Double (D#), Int (I#), isTrue#)

data Name = Bound Int | Free String deriving (Eq)

data Term = Hole | Var Name | App Term Term | Lit !Int !Double deriving (Eq)

converge :: Term -> Term
converge term =
  let !next = case term of
        App function _ -> function
        _ -> term
  in if equalTerm next term then term else converge next

equalTerm :: Term -> Term -> Bool
equalTerm Hole Hole = True
equalTerm Hole _ = False
equalTerm (Var a1) (Var b1) = a1 == b1
equalTerm (Var _) _ = False
equalTerm (App a1 a2) (App b1 b2)
  | equalTerm a1 b1 = equalTerm a2 b2
  | otherwise = False
equalTerm (App _ _) _ = False
equalTerm (Lit a1 a2) (Lit b1 b2) =
  let !(I# a1#) = a1
      !(I# b1#) = b1
  in case a1# ==# b1# of
       1# ->
         let !(D# a2#) = a2
             !(D# b2#) = b2
         in isTrue# (a2# ==## b2#)
       _ -> False
equalTerm (Lit _ _) _ = False

main :: IO ()
main =
  print
    (converge (App (App (Var (Free "f")) Hole) (Lit 1 2.0)) == Var (Free "f"))
