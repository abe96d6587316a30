{-# LANGUAGE BangPatterns #-}

-- The search carries a trail that nothing reads, and needs one field of its settings.
-- flags: --no-unbox
module Main (main) where

data Settings = Settings {title :: String, limit :: !Int}

steps :: Int -> Int -> Int
steps !limit n
  | n <= limit = 0
  | otherwise = case n `rem` 2 of
    0 ->
      let !n1 = n `div` 2
          !n2 = steps limit n1
      in 1 + n2
    _ ->
      let !n1 = 3 * n
          !n2 = n1 + 1
          !n3 = steps limit n2
      in 1 + n3

main :: IO ()
main = print (steps 1 27)
