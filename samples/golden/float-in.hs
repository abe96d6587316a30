{-# LANGUAGE BangPatterns #-}

-- `table` moves into a lambda that is called at most once, and `complaint` into its branch.
-- `weights` stays outside a lambda that is called many times.
-- flags: --no-unbox
module Main (main) where

firstThat :: (Integer -> Bool) -> (Integer -> String) -> [Integer] -> String
firstThat wanted found xs = go xs
  where
    go [] = "none"
    go (x : xs1)
      | wanted x = found x
      | otherwise = go xs1
{-# NOINLINE firstThat #-}

describe :: Integer -> [Integer] -> String
describe size xs
  | size < 0 =
    let complaint = "negative size " ++ show size in complaint ++ complaint
  | otherwise =
    let invariant = go 1 0
          where
            go i s
              | i > size = s
              | otherwise =
                let !x = s + i
                    !n = i + 1
                in go n x
    in firstThat
         (\x -> x > invariant)
         (\x ->
           let table =
                 let !n = size * size
                     go :: Integer -> String -> [(Integer, Char)]
                     go i s
                       | i > n = []
                       | otherwise = case s of
                         [] -> []
                         y : ys -> (i, y) : (let !n1 = i + 1 in go n1 ys)
                 in go 1 ['a' ..]
           in show
                ( let go :: [(Integer, Char)] -> Maybe Char
                      go [] = Nothing
                      go ((key, value) : xs1)
                        | x == key = Just value
                        | otherwise = go xs1
                  in go table
                , length table
                ))
         xs

main :: IO ()
main = mapM_ (\size -> putStrLn (describe size [2, 4 .. 20])) [-1, 4, 9]
