{-# LANGUAGE DuplicateRecordFields, GHC2024, OverloadedRecordDot #-}

data Point a = Point {x :: a, y :: a}

data Shape = Shape {centre :: Point Int, x :: String, area :: Int -> Int}

sides :: [Shape] -> [Int]
sides shapes = map (\shape -> shape.centre.y + length shape.x) shapes

main :: IO ()
main = do
  let shapes = [Shape (Point 1 2) "box" (* 2)]
      across point = point.x
  print (sides shapes, map (.centre.x) shapes, map (.x) shapes)
  print (across (Point 'a' 'b'), (\case shape : _ -> shape.area 4; _ -> 0) shapes)
