{-# LANGUAGE MagicHash, ScopedTypeVariables, UnboxedTuples #-}
module Tally where

import Prelude hiding (Either (..), lookup)

newtype Tally = Tally {total :: Int}

data Either = Left | Right deriving (Show)

(<+>) :: Tally -> Tally -> Tally
Tally a <+> Tally b = Tally (a + b)

lookup :: Char -> Maybe Int
lookup = Just . fromEnum

big :: String
big = show (2 ^ 64)

describe :: forall a. Show a => a -> String
describe x = show (x :: a) ++ show [Left, Right]
