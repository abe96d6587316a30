{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Positions in a parser's input.
module Text.Parsec.Pos
  ( SourceName, Line, Column, SourcePos, newPos, initialPos, sourceName, sourceLine, sourceColumn
  , setSourceName, setSourceLine, setSourceColumn, incSourceLine, incSourceColumn, updatePosChar
  , updatePosString
  ) where

import Data.List (foldl')
import Prelude

type SourceName = String
type Line = Int
type Column = Int

data SourcePos = Position SourceName !Line !Column
  deriving (Eq, Ord)

instance Show SourcePos where
  show (Position name line column) =
    concat ["\"" ++ name ++ "\" " | not (null name)]
      ++ "(line " ++ show line ++ ", column " ++ show column ++ ")"

newPos :: SourceName -> Line -> Column -> SourcePos
newPos = Position

initialPos :: SourceName -> SourcePos
initialPos name = Position name 1 1

sourceName :: SourcePos -> SourceName
sourceName (Position name _ _) = name

sourceLine, sourceColumn :: SourcePos -> Int
sourceLine (Position _ line _) = line
sourceColumn (Position _ _ column) = column

setSourceName :: SourcePos -> SourceName -> SourcePos
setSourceName (Position _ line column) name = Position name line column

setSourceLine, setSourceColumn, incSourceLine, incSourceColumn :: SourcePos -> Int -> SourcePos
setSourceLine (Position name _ column) line = Position name line column
setSourceColumn (Position name line _) column = Position name line column
incSourceLine position by = setSourceLine position (sourceLine position + by)
incSourceColumn position by = setSourceColumn position (sourceColumn position + by)

updatePosChar :: SourcePos -> Char -> SourcePos
updatePosChar (Position name line _) '\n' = Position name (line + 1) 1
updatePosChar position '\t' = incSourceColumn position (8 - (sourceColumn position - 1) `mod` 8)
updatePosChar position _ = incSourceColumn position 1

updatePosString :: SourcePos -> String -> SourcePos
updatePosString = foldl' updatePosChar
