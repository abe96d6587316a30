-- | Functions on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

import Base.Basics

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
x & f = f x

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine key x y = combine (key x) (key y)

fix :: (a -> a) -> a
fix f = let x = f x in x
