-- The search carries a trail that nothing reads, and needs one field of its settings.
-- flags: --no-unbox
module Main (main) where

data Settings = Settings { title :: String, limit :: Int }

steps :: Settings -> [String] -> Int -> Int
steps settings trail n
  | n <= limit settings = 0
  | even n = 1 + steps settings (show n : trail) (n `div` 2)
  | otherwise = 1 + steps settings (show n : trail) (3 * n + 1)

main :: IO ()
main = print (steps (Settings "Collatz" 1) [] 27)
