{-# LANGUAGE CPP #-}
module Steps where

step :: Int -> Int
step n = n * 2

countUp :: Int -> Int -> Maybe Int
countUp done 0 = Just done
countUp done n = countUp (done + step n) (n - 1)
