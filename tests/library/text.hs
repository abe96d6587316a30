-- Characters, Show, Read and the lexer.
import Control.Monad
import Data.Char
import Data.Ratio
import Probe
import Text.Read

data Shape = Dot | Box {width :: Int, (%%) :: Maybe Double} | Shape :+: Shape
  deriving (Show, Read)

infixr 5 :+:

readAll :: Show a => String -> ReadS a -> [String] -> IO ()
readAll name reader = try1 name (Shown . reader)

main :: IO ()
main = do
  let sample = ['\0' .. '\x2FF'] ++ "\x300\x660\x2028\x2029\x2160\x20AC\x3000\xD800\xE000\x10FFFF"
  forM_ [ ("isControl", isControl), ("isSpace", isSpace), ("isLower", isLower), ("isUpper", isUpper)
        , ("isAlpha", isAlpha), ("isAlphaNum", isAlphaNum), ("isPrint", isPrint), ("isMark", isMark)
        , ("isHexDigit", isHexDigit), ("isNumber", isNumber), ("isPunctuation", isPunctuation)
        , ("isSymbol", isSymbol), ("isSeparator", isSeparator), ("isLatin1", isLatin1)] $
    \(name, holds) -> putStrLn (name ++ ": " ++ show (sum [ord c * ord c | c <- sample, holds c]))
  forM_ [toUpper, toLower, toTitle] $ \f -> print [(c, f c) | c <- "aZ1\xB5\xDF\xFF\x130\x1C5\x2160\x24D0"]
  print (map generalCategory (drop 0x2FE sample))
  print (take 160 sample, "\SO\&H\200\&1\"'", '\'', '"')
  try1 "show of a partial string" show texts
  try1 "show of a partial list" show lists
  try0 "show of partial values"
    [ show (bottom :: Maybe Int), show (Just (bottom :: Int)), show (bottom :: (Int, Int))
    , show (1 :: Int, bottom :: Int), show (bottom :: Char), show (bottom :: ()), shows 1 bottom
    , showLitChar '\200' bottom, showLitChar '\SO' bottom, showParen True bottom "", shows 1.5 bottom]
  try1 "digitToInt" digitToInt "09aFg"
  try1 "intToDigit" intToDigit [-1, 0, 15, 16]
  try1 "chr" chr [-1, 65, 0x110000]

  let tokens =
        [ "", "  ", "a'_1 b", "A.b", "_", "1.5e-3x", "1.e", "1e+", "0x", "0o17 ", "0XfF", "->x", "--"
        , "..", "::", ":", "(,", "`a`", "'a'b", "'\\''", "'''", "'ab'", "'\\SOH'", "'\\^A'"
        , "\"a\\  \\b\\&\\1234\\x41\"c", "\"open", "\"\\q\"", "\"\\1114112\"", "\955x", "\8594", "\0"]
  readAll "lex" lex tokens
  readAll "lexP" (readPrec_to_S lexP 0) tokens
  readAll "lexLitChar" lexLitChar ["", "ab", "\\nx", "\\SOHx", "\\SO\\&H", "\\12a", "\\"]
  readAll "readLitChar" readLitChar ["", "ab", "\\nx", "\\SOHx", "\\SO\\&H", "\\12a", "\\DEL"]
  try1 "lex of a partial string" (map fst . lex) ["ab " ++ bottom, "12," ++ bottom, '(' : bottom]
  readAll "Int" (reads :: ReadS Int) ["1 2", " -1", "- 1", "((1))x", "(1", "1.0", "1e2", "0x10", "--1", "+1"]
  readAll "list" (reads :: ReadS [Int]) ["[]", " [ 1 , -2 ] x", "[1,]", "([1])", "[1"]
  readAll "String" (reads :: ReadS String) ["\"a\"", "['a','b']", "(\"\")", "a"]
  readAll "tuple" (reads :: ReadS (Int, (), Bool, Ordering)) ["(1,(),True,LT)", "((1,( ),(False),GT))", "(1,())"]
  readAll "Maybe" (reads :: ReadS (Maybe (Either Int Char))) ["Nothing", "Just (Left -1)", "Just Left 1", "(Just(Right 'a'))"]
  readAll "Ratio" (reads :: ReadS Rational) ["2 % 4", "(-1)%2", "1 % 0", "1"]
  readAll "derived" (take 1 . filter (null . snd) . (reads :: ReadS Shape))
    ["Dot", "Box {width = -1, (%%) = Just 2}", "Box {width = 1}", "Dot :+: (Dot :+: Dot)", "Dot :+: Dot :+: Dot"]
  readAll "several parses" (reads :: ReadS Shape) ["Dot :+: Dot"]
  readAll "readParen" (readParen True (reads :: ReadS Int)) ["1", "(1)", "((1))"]
  try1 "readEither" (Shown . (readEither :: String -> Either String Int)) ["1 ", "", "1 x"]
  print (readPrec_to_S (choice [get, pure 'z'] <++ pure 'y') 0 "ab", readPrec_to_S (prec 3 look) 4 "a")
