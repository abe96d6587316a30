-- The shapes that `fits` builds are dead when `area` returns, so the machine keeps them on its
-- stack. What `grow` builds is its result.
data Shape = Square Int | Beside Shape Shape

area :: Shape -> Int
area (Square side) = side * side
area (Beside left right) = area left + area right

fits :: Int -> Bool
fits n =
  let small = Square n
      pair = Beside small small
   in case area pair of
        0 -> False
        covered -> covered < 5000

grow :: Int -> Shape -> Shape
grow n shape = Beside (Square n) shape

main :: IO ()
main = print (length (filter fits [0 .. 1000]), area (foldr grow (Square 1) [1 .. 10]))
