-- | Parser combinators.
module Text.Parsec (module Everything) where

import Text.Parsec.Char as Everything
import Text.Parsec.Combinator as Everything
import Text.Parsec.Error as Everything (ParseError, errorPos)
import Text.Parsec.Pos as Everything hiding (initialPos, newPos, updatePosChar, updatePosString)
import Text.Parsec.Prim as Everything
