{-# LANGUAGE LambdaCase, OverloadedRecordDot #-}
import Data.Foldable1 qualified as One
import Data.List.NonEmpty (NonEmpty (..))

data Point = Point {x :: Int}

pick :: Int -> Int -> Int
pick = \cases 0 b -> b
              a _ -> a

main :: IO ()
main = print (let x = 5 in (Point x).x + pick 0 1, One.maximum (1 :| [2]), liftA2 (+) (Just 1) Nothing)
