-- Text.PrettyPrint, against pretty.
import Prelude hiding ((<>))
import Seeded
import Text.PrettyPrint

document :: Int -> Draw Doc
document 0 = oneFrom (map pure [empty, comma, text "", text "ab", int 12345, zeroWidthText "z"])
document depth = oneFrom $
  [document 0, parens <$> inner, nest . subtract 1 <$> below 7 <*> inner]
    ++ [hang <$> inner <*> below 5 <*> inner, fsep . punctuate semi <$> several 5 inner]
    ++ [join <$> inner <*> inner | join <- [(<>), (<+>), ($$), ($+$)]]
    ++ [join <$> several 4 inner | join <- [hcat, hsep, vcat, sep, cat, fsep, fcat]]
  where
    inner = document (depth - 1)

main :: IO ()
main = do
  putStrLn (renderStyle style {lineLength = 30} (hang (text "let") 2 (fsep (map int [1 .. 20]))))
  print (braces (quotes (char 'x') <+> doubleQuotes (double 1.5)) `mappend` brackets mempty)
  putStrLn (take 12 (render (vcat (map int [1 ..]))))
  print (vcat [comma] $+$ nest 3 semi)
  let docs = cases 150 (document 3)
  summarise "isEmpty" (map isEmpty docs)
  sequence_
    [ summarise (show (how, width)) (map (renderStyle (Style how width 1.5)) docs)
    | (how, width) <- [(PageMode, 9), (PageMode, 30), (ZigZagMode, 15), (LeftMode, 9), (OneLineMode, 9)]
    ]
