-- Modules whose names, extensions and defaults clash once they are one module.
module Main (main) where

import qualified Data.Char as C
import Data.List (sort)
import qualified Shape.Flat as F
import qualified Shape.Solid as S
import Tally (Tally (..), lookup, (<+>))
import qualified Tally
import Prelude hiding (lookup)
import qualified Prelude as P

default (Int, Double)

data Shape = Dot | Box {width :: Int} deriving (Show, Read)

area :: Shape -> Int
area Dot = 0
area b = width b

half = 1 / 2

main :: IO ()
main = do
  print (Box 1, F.Box 2 (-3), S.Box (Just 4) F.Dot, 5 F.:* (-6), [S.Dot, 7 S.:* 8, S.Box () F.Dot])
  print (read "Box { width = 2 , (<->) = -1 }" :: F.Shape, read " ( 1 :* 2 ) " :: F.Shape)
  print (read "[Box (Just 1) Dot, (Dot), 3 :* 4, 1 `Pair` 2]" :: [S.Shape (Maybe Int)])
  print (Just (F.Box 1 2) {F.width = 9}, reads "Box 1" :: [(F.Shape, String)])
  let area = F.area (F.Box 2 3) + S.area S.Dot + Main.area Dot
      total = Tally.total (Tally 1 <+> Tally 2)
      ord = C.ord 'a'
  print (area, total, ord, 1 F.<+> 2 F.<+> 3, half, 2 ^ 64, Tally.big)
  print $ case F.area F.Dot of 0 -> lookup 'x'
                               _ -> P.lookup 'x' []
  print (F.area (F.Box 1 1) + case sort "ba" of "ab" -> 1
                                                _ -> 2)
  print (S.both, S.twice (3 :: Int), Tally.describe True, F.hashes, F.name F.Dot, S.name S.Dot)
