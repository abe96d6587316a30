-- Two local workers call each other, and only one of them fixes the type of the unboxed count.
module Main (main) where

data Tree a = Tip | Fork (Tree a) a (Tree a)

marks :: Int -> Bool
marks n = n < walk [Fork Tip n Tip] 1
  where
    walk :: [Tree Int] -> Int -> Int
    walk [] count = count
    walk (tree : rest) count = case tree of
      Tip -> walk rest 2
      Fork left _ right -> walk (left : right : rest) count

main :: IO ()
main = print (marks 1, marks 2)
