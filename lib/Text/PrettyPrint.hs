{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | The pretty-printing combinators of Hughes and Peyton Jones.
module Text.PrettyPrint
  ( Doc, Mode (..), Style (..), TextDetails (..), style, render, renderStyle, fullRender, isEmpty
  , empty, char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational, semi
  , comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace, parens, brackets
  , braces, quotes, doubleQuotes, (<>), (<+>), ($$), ($+$), hcat, hsep, vcat, sep, cat, fsep, fcat
  , nest, hang, punctuate
  ) where

import Data.String (IsString (..))
import Prelude hiding ((<>))
import qualified Prelude (Semigroup (..))

infixl 6 <>, <+>
infixl 5 $$, $+$

-- | A set of layouts that share their beginnings. Columns count from where the text so far ends.
data Doc
  = End
  | Piece TextDetails !Int Doc
  | Break Doc
  | Indent !Int Doc -- ^ Only at the start of a line.
  | Choice Doc Doc -- ^ The first has the longer first line.
  | Impossible
  | Stacked Doc -- ^ Only outermost. After `vcat`, pretty-1.1.3 lets even `$+$` overlap.

data TextDetails = Chr !Char | Str String | PStr String
  deriving (Eq, Show)

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode
  deriving (Eq, Show)

data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float}
  deriving (Eq, Show)

instance Show Doc where
  showsPrec _ doc rest = fullRender PageMode 100 1.5 showDetails rest doc

instance Eq Doc where
  a == b = render a == render b

instance IsString Doc where
  fromString = text

instance Semigroup Doc where
  (<>) = beside False

instance Monoid Doc where
  mempty = End

isEmpty :: Doc -> Bool
isEmpty End = True
isEmpty _ = False

empty, semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
empty = End
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

char :: Char -> Doc
char c = Piece (Chr c) 1 End

sizedText :: Int -> String -> Doc
sizedText width s = Piece (Str s) width End

text, ptext, zeroWidthText :: String -> Doc
text s = sizedText (length s) s
ptext s = Piece (PStr s) (length s) End
zeroWidthText = sizedText 0

int :: Int -> Doc
int = text . show

integer :: Integer -> Doc
integer = text . show

float :: Float -> Doc
float = text . show

double :: Double -> Doc
double = text . show

rational :: Rational -> Doc
rational = text . show

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens = enclose '(' ')'
brackets = enclose '[' ']'
braces = enclose '{' '}'
quotes = enclose '\'' '\''
doubleQuotes = enclose '"' '"'

enclose :: Char -> Char -> Doc -> Doc
enclose open close doc = char open <> doc <> char close

nest :: Int -> Doc -> Doc
nest by (Indent more doc) = nest (by + more) doc
nest by (Stacked doc) = nest by doc
nest _ End = End
nest _ Impossible = Impossible
nest by doc = Indent by doc

-- | Goes on where each layout ends: with `flat` after the one that is all on one line, and with
-- `broken` after the others. Both are told where the margin is.
continue :: (Int -> Doc) -> (Int -> Doc) -> Int -> Doc -> Doc
continue flat broken !margin doc = case doc of
  End -> flat margin
  Piece details width rest -> Piece details width (continue flat broken (margin - width) rest)
  Indent by rest -> Indent by (continue flat broken (margin - by) rest)
  Break rest -> Break (continue broken broken margin rest)
  Choice long short -> Choice (continue flat broken margin long) (continue broken broken margin short)
  Impossible -> Impossible
  Stacked rest -> continue flat broken margin rest

-- | What follows on the same line.
onward :: Bool -> Doc -> Doc
onward _ End = End
onward spaced (Stacked doc) = onward spaced doc
onward spaced (Indent _ doc) = onward spaced doc
onward spaced doc = if spaced then Piece (Chr ' ') 1 doc else doc

-- | What follows below. If it may overlap and starts far enough to the right, it moves up.
downward :: Bool -> Doc -> Int -> Doc
downward _ End _ = End
downward overlaps (Stacked doc) margin = downward overlaps doc margin
downward overlaps (Indent by doc) margin = downward overlaps doc (margin + by)
downward overlaps doc margin
  | overlaps && margin > 0 = Piece (Str (replicate margin ' ')) margin doc
  | otherwise = Break (nest margin doc)

beside, above :: Bool -> Doc -> Doc -> Doc
beside _ End right = right
beside _ left End = left
beside spaced left right = row spaced [left, right]
above _ End lower = lower
above _ upper End = upper
above overlaps upper lower =
  (if isStacked lower then Stacked else id) (under (overlaps || isStacked upper) upper lower)

under :: Bool -> Doc -> Doc -> Doc
under overlaps upper lower = let after = downward overlaps lower in continue after after 0 upper

isStacked :: Doc -> Bool
isStacked (Stacked _) = True
isStacked _ = False

unstacked :: Doc -> Doc
unstacked (Stacked doc) = doc
unstacked doc = doc

(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
(<>) = beside False
(<+>) = beside True
($$) = above True
($+$) = above False

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat = row False
hsep = row True
vcat docs = case filter (not . isEmpty) docs of
  [] -> End
  some -> Stacked (foldr (under True) End some)
sep = allOrNothing True
cat = allOrNothing False
fsep = paragraph True . filter (not . isEmpty)
fcat = paragraph False . filter (not . isEmpty)

row :: Bool -> [Doc] -> Doc
row spaced = foldr add End . filter (not . isEmpty)
  where
    add left right = let after _ = onward spaced right in continue after after 0 left

oneLine :: Doc -> Doc
oneLine doc = case doc of
  Piece details width rest -> Piece details width (oneLine rest)
  Indent by rest -> Indent by (oneLine rest)
  Choice long _ -> oneLine long
  Stacked rest -> oneLine rest
  Break _ -> Impossible
  _ -> doc

allOrNothing, paragraph :: Bool -> [Doc] -> Doc
allOrNothing spaced docs = case dropWhile isEmpty docs of
  [] -> End
  first : others ->
    let stacked = downward True (vcat others)
        flat margin = case oneLine (onward spaced (row spaced others)) of
          End -> End
          line -> Choice line (stacked margin)
     in continue flat stacked 0 first
paragraph _ [] = End
paragraph spaced (first : others) = fill others 0 first
  where
    fill later = continue (flat later) (downward True (paragraph spaced later))
    flat [] _ = End
    flat later@(next : rest) margin = Choice
      (onward spaced (fill rest (margin - fromEnum spaced) (onward False (oneLine next))))
      (downward True (paragraph spaced later) margin)

hang :: Doc -> Int -> Doc -> Doc
hang heading by body = sep [heading, nest by body]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- | Takes the long side of each choice if its line fits both the page and the ribbon.
choose :: Int -> Int -> Doc -> Doc
choose page ribbon = go page 0
  where
    go !room !used doc = case doc of
      Piece details width rest -> Piece details width (go room (used + width) rest)
      Indent by rest -> Indent by (go (room - by) used rest)
      Break rest -> Break (go (room - used) 0 rest)
      Choice long short ->
        let chosen = go room used long
         in if fits (min room ribbon - used) chosen then chosen else go room used short
      _ -> doc

fits :: Int -> Doc -> Bool
fits room doc = room >= 0 && case doc of
  Piece _ width rest -> fits (room - width) rest
  Indent _ rest -> fits room rest
  Impossible -> False
  _ -> True

style :: Style
style = Style PageMode 100 1.5

render :: Doc -> String
render = renderStyle style

renderStyle :: Style -> Doc -> String
renderStyle (Style how page ribbons) = fullRender how page ribbons showDetails ""

showDetails :: TextDetails -> ShowS
showDetails (Chr c) = showChar c
showDetails (Str s) = showString s
showDetails (PStr s) = showString s

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how page ribbons put end document = case how of
  PageMode -> startLine 0 (choose page ribbon whole)
  ZigZagMode -> startLine 0 (choose maxBound ribbon whole)
  LeftMode -> unindented '\n' (\long short -> if isPossible long then long else short) whole
  OneLineMode -> unindented ' ' (const id) whole
  where
    whole = unstacked document
    ribbon = round (fromIntegral page / ribbons)
    slack = page - ribbon
    shift = slack `quot` 2
    newline = put (Chr '\n')
    zigzag c = newline . put (Str (replicate shift c)) . newline

    startLine !column doc = case doc of
      Indent by rest -> startLine (column + by) rest
      Piece {}
        | how == ZigZagMode && column >= slack -> zigzag '/' (indented (column - shift) doc)
        | how == ZigZagMode && column < 0 -> zigzag '\\' (indented (column + shift) doc)
        | otherwise -> indented column doc
      _ -> inLine column doc
    indented column doc = put (Str (replicate column ' ')) (inLine column doc)
    inLine !column doc = case doc of
      Piece details width rest -> put details (inLine (column + width) rest)
      Indent _ rest -> inLine column rest
      Break rest -> newline (startLine column rest)
      _ -> end

    unindented separator pick doc = case doc of
      Piece details _ rest -> put details (unindented separator pick rest)
      Indent _ rest -> unindented separator pick rest
      Break rest -> put (Chr separator) (unindented separator pick rest)
      Choice long short -> unindented separator pick (pick long short)
      _ -> end
    isPossible = fits maxBound
