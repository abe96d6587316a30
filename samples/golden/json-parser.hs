{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE ScopedTypeVariables #-}

-- Parser combinators for JSON. Renders a made-up product catalogue,
-- parses it back and answers a few queries about the result.
module Main (main) where

import Control.Applicative ((<|>), Alternative, empty)
import Data.Char (isSpace)
import Data.List (intercalate)
import GHC.Base (eqString)
import GHC.Exts ((*#), (+#), (-#), (<#), (<=#), (==#), Char (C#), Int (I#),
                 Int#, eqChar#, geChar#, int2Word#, leChar#, leWord#, ord#)
import System.Environment (getArgs)

data Json
  = JNull
  | JBool !Bool
  | JNumber Integer
  | JString String
  | JArray [Json]
  | JObject ![(String, Json)]
  deriving (Eq, Show)

newtype Parser a = Parser { runParser :: String -> Maybe (a, String) }

instance Functor Parser where
  fmap f (Parser x) = Parser (\s -> case x s of
    Nothing -> Nothing
    Just (a, rest) -> Just (f a, rest))

instance Applicative Parser where
  pure a = Parser $ \s -> Just (a, s)
  Parser x <*> Parser x1 = Parser (\s -> case x s of
    Nothing -> Nothing
    Just (f, s') -> case x1 s' of
      Nothing -> Nothing
      Just (a, s'') -> Just (f a, s''))

instance Monad Parser where
  Parser p >>= k = Parser (\s -> case p s of
    Nothing -> Nothing
    Just (a, rest) -> runParser (k a) rest)

instance Alternative Parser where
  empty = Parser (const Nothing)
  Parser p <|> Parser q = Parser (\s -> case p s of
    Nothing -> q s
    x -> x)

lexeme :: Parser a -> Parser a
lexeme (Parser p) = Parser (\s -> case p s of
  Nothing -> Nothing
  Just (a, rest) -> case runParser often rest of
    Nothing -> Nothing
    Just (_, s'') -> Just (a, s''))
  where
    often =
      Parser (\s ->
        let next :: Maybe (String, String) -> Maybe (String, String)
            next _ = Just ([], s)
        in case s of
             c : cs ->
               if isSpace c
                 then case runParser often cs of
                   Nothing -> next Nothing
                   Just (a, s'') -> Just (c : a, s'')
                 else next Nothing
             _ -> next Nothing)

symbol :: String -> Parser String
symbol x =
  lexeme
    (let go :: String -> Parser String
         go [] = Parser (\s -> Just ([], s))
         go (x1 : xs) = Parser (\s -> case s of
           c : cs ->
             let !(C# x#) = x1
                 !(C# c#) = c
             in case eqChar# x# c# of
                  1# -> case runParser m cs of
                    Nothing -> Nothing
                    Just (_, s'') -> Just (undefined, s'')
                  _ -> Nothing
           _ -> Nothing)
           where m = go xs
     in go x)

sepBy :: forall a sep. Parser a -> Parser sep -> Parser [a]
sepBy (Parser p) (Parser sep) =
  Parser (\s ->
    let next :: Maybe ([a], String) -> Maybe ([a], String)
        next _ = Just ([], s)
    in case p s of
         Nothing -> next Nothing
         Just (a, rest) -> case runParser often rest of
           Nothing -> next Nothing
           Just (a1, s'') -> Just (a : a1, s''))
  where
    often = Parser (\s ->
      let next :: Maybe ([a], String) -> Maybe ([a], String)
          next _ = Just ([], s)
      in case sep s of
           Nothing -> next Nothing
           Just (_, rest) -> case p rest of
             Nothing -> next Nothing
             Just (a, s'') -> case runParser often s'' of
               Nothing -> next Nothing
               Just (a1, s''1) -> Just (a : a1, s''1))

stringLiteral :: Parser String
stringLiteral = Parser (\s -> case s of
  C# c# : cs -> case eqChar# '"'# c# of
    1# -> case runParser often cs of
      Nothing -> Nothing
      Just (a, C# c1# : cs1) -> case eqChar# '"'# c1# of
        1# -> case runParser often1 cs1 of
          Nothing -> Nothing
          Just (_, s'') -> Just (a, s'')
        _ -> Nothing
      Just (_, _) -> Nothing
    _ -> Nothing
  _ -> Nothing)
  where
    often =
      Parser (\s ->
        let next :: Maybe (String, String) -> Maybe (String, String)
            next _ = Just ([], s)
        in case s of
             c : cs
               | c `notElem` "\"\\" -> case runParser often cs of
                 Nothing -> next Nothing
                 Just (a, s'') -> Just (c : a, s'')
             C# c# : cs -> case eqChar# '\\'# c# of
               1#
                 | c@(C# c1#) : cs1 <- cs, 1# <- eqChar# '"'# c1# ->
                   case runParser often cs1 of
                     Nothing -> next Nothing
                     Just (a, s'') -> Just (c : a, s'')
                 | c@(C# c1#) : cs1 <- cs, 1# <- eqChar# '\\'# c1# ->
                   case runParser often cs1 of
                     Nothing -> next Nothing
                     Just (a, s'') -> Just (c : a, s'')
                 | otherwise -> case cs of
                   C# c1# : cs1 -> case eqChar# 'n'# c1# of
                     1# -> case runParser often cs1 of
                       Nothing -> next Nothing
                       Just (a, s'') -> Just ('\n' : a, s'')
                     _ -> next Nothing
                   _ -> next Nothing
               _ -> next Nothing
             _ -> next Nothing)
    often1 =
      Parser (\s ->
        let next :: Maybe (String, String) -> Maybe (String, String)
            next _ = Just ([], s)
        in case s of
             c : cs ->
               if isSpace c
                 then case runParser often1 cs of
                   Nothing -> next Nothing
                   Just (a, s'') -> Just (c : a, s'')
                 else next Nothing
             _ -> next Nothing)

number :: Parser Integer
number =
  Parser (\s ->
    let next' :: Maybe Char -> String -> Maybe (Integer, String)
        next' p p1 =
          case (let once = Parser (\s1 -> case s1 of
                      c@(C# c#) : cs ->
                        case leWord# (int2Word# (ord# c# -# 48#)) 9## of
                          1# -> case runParser once cs of
                            Nothing -> Just ([c], cs)
                            Just (a, s'') -> Just (c : a, s'')
                          _ -> Nothing
                      _ -> Nothing)
                in runParser once p1) of
            Nothing -> Nothing
            Just (a, rest) -> case runParser often rest of
              Nothing -> Nothing
              Just (_, s'') ->
                Just
                  ( let !n = readInteger a
                    in case p of
                         Nothing -> n
                         Just _ -> -n
                  , s''
                  )
    in case s of
         c@(C# c#) : cs | 1# <- eqChar# '-'# c# -> next' (Just c) cs
         _ -> next' Nothing s)
  where
    often =
      Parser (\s ->
        let next :: Maybe (String, String) -> Maybe (String, String)
            next _ = Just ([], s)
        in case s of
             c : cs ->
               if isSpace c
                 then case runParser often cs of
                   Nothing -> next Nothing
                   Just (a, s'') -> Just (c : a, s'')
                 else next Nothing
             _ -> next Nothing)

readInteger :: String -> Integer
readInteger text =
  let !r = digitsValue' text
  in case r of
       -1# -> read text
       _ -> toInteger (I# r)

digitsValue' :: String -> Int#
digitsValue' [] = -1#
digitsValue' text@(_ : _) = go' 0# text
  where
    go' value [] = value
    go' value (C# c# : rest)
      | 1# <- geChar# c# '0'# = case leChar# c# '9'# of
        1# -> case value <# 100000000000000000# of
          1# -> go' (10# *# value +# (ord# c# -# 48#)) rest
          _ -> -1#
        _ -> -1#
      | otherwise = -1#

value :: Parser Json
value = Parser (\s ->
  let next :: Maybe (Json, String) -> Maybe (Json, String)
      next _ = case runParser x9 s of
        Nothing -> Nothing
        Just (_, rest)
          | Just (a, rest1) <- member rest
          , Just (a1, s'') <- runParser often rest1 -> case runParser x11 s'' of
            Nothing -> Nothing
            Just (_, s''1) -> Just (JObject (a : a1), s''1)
          | otherwise -> case runParser x11 rest of
            Nothing -> Nothing
            Just (_, s'') -> Just (JObject [], s'')
  in case runParser x1 s of
       Nothing -> case runParser x3 s of
         Nothing -> case runParser x5 s of
           Nothing -> case runParser number s of
             Nothing -> case runParser stringLiteral s of
               Nothing -> case runParser x6 s of
                 Nothing -> next Nothing
                 Just (_, rest) -> case runParser x7 rest of
                   Nothing -> next Nothing
                   Just (a, s'') -> case runParser x8 s'' of
                     Nothing -> next Nothing
                     Just (_, s''1) -> Just (JArray a, s''1)
               Just (a, rest) -> Just (JString a, rest)
             Just (a, rest) -> Just (JNumber a, rest)
           Just (_, rest) -> Just (x4, rest)
         Just (_, rest) -> Just (x2, rest)
       Just (_, rest) -> Just (JNull, rest))
  where
    x = symbol ":"
    member s = case runParser stringLiteral s of
      Nothing -> Nothing
      Just (a, rest) -> case runParser x rest of
        Nothing -> Nothing
        Just (_, s'') -> case runParser value s'' of
          Nothing -> Nothing
          Just (a1, s''1) -> Just ((a, a1), s''1)
    x1 = symbol "null"
    x2 = JBool True
    x3 = symbol "true"
    x4 = JBool False
    x5 = symbol "false"
    x6 = symbol "["
    x7 = sepBy value (symbol ",")
    x8 = symbol "]"
    x9 = symbol "{"
    x10 = symbol ","
    often = Parser (\s ->
      let next :: Maybe ([(String, Json)], String) ->
                  Maybe ([(String, Json)], String)
          next _ = Just ([], s)
      in case runParser x10 s of
           Nothing -> next Nothing
           Just (_, rest) -> case member rest of
             Nothing -> next Nothing
             Just (a, s'') -> case runParser often s'' of
               Nothing -> next Nothing
               Just (a1, s''1) -> Just (a : a1, s''1))
    x11 = symbol "}"

decode :: String -> Either String Json
decode s = case runParser value s of
  Just (j, []) -> Right j
  Just (_, rest) -> Left ("trailing input: " ++ take 20 rest)
  Nothing -> Left "syntax error"

encode :: Json -> String
encode JNull = "null"
encode (JBool True) = "true"
encode (JBool False) = "false"
encode (JNumber n) = show n
encode (JString s) = encodeOn s
encode (JArray xs) =
  "[" ++ (let !xs1 = map encode xs in intercalate ", " xs1) ++ "]"
encode (JObject kvs) =
  "{"
    ++ (let !xs = [encodeOn k ++ ": " ++ encode v | (k, v) <- kvs]
        in intercalate ", " xs)
    ++ "}"

encodeOn :: String -> String
encodeOn s =
  '"'
    : (let go [] = "\""
           go (x : xs) = case x of
             '"' -> "\\\"" ++ x1
             '\\' -> "\\\\" ++ x1
             '\n' -> "\\n" ++ x1
             _ -> x : x1
             where x1 = go xs
       in go s)

field :: String -> Json -> Maybe Json
field name (JObject kvs) = go kvs
  where
    go :: [(String, Json)] -> Maybe Json
    go [] = Nothing
    go ((key, value) : xs)
      | eqString name key = Just value
      | otherwise = go xs
field _ _ = Nothing

item :: Integer -> Json
item i =
  let !n = i `mod` 3
      !b = n /= 0
  in JObject
       [ ("id", JNumber i)
       , ( "name"
         , JString
             ("part \""
               ++ (let !n1 = i * 7919
                       !n2 = n1 `mod` 1000
                   in show n2)
               ++ "\"\n")
         )
       , ( "stock"
         , JNumber
             (let !n1 = i * i
                  !n2 = n1 `mod` 97
              in n2 - 10)
         )
       , ("active", JBool b)
       , ( "tags"
         , JArray
             (let !n1 = i `mod` 4
                  !(I# n#) = fromInteger n1
              in case n# <=# 0# of
                   1# -> []
                   _ -> case n# ==# 1# of
                     1# -> [JString "new"]
                     _ ->
                       JString "new"
                         : (let !n2 = n# -# 1#
                            in case n2 ==# 1# of
                                 1# -> [JString "sale"]
                                 _ -> JString "sale" : (case n2 -# 1# ==# 1# of
                                   1# -> [JString "bulk"]
                                   _ -> [JString "bulk"])))
         )
       , ( "replaces"
         , let !n1 = i `mod` 5
           in if n1 == 0 then let !n2 = i `div` 5 in item n2 else JNull
         )
       ]

main :: IO ()
main = do
  [arg] <- getArgs
  let catalogue =
        JArray
          (let n = read arg
               go i
                 | i > n = []
                 | otherwise = item i : (let !n1 = i + 1 in go n1)
           in go 1)
      text = encode catalogue
  putStrLn ("characters: " ++ show (length text))
  case decode text of
    Right parsed@(JArray items) -> do
      putStrLn ("round trip: " ++ show (parsed == catalogue))
      putStrLn
        ("stock: "
          ++ show
              (let go [] s = s
                   go (x : xs) s = case field "stock" x of
                     Nothing -> go xs s
                     Just (JNumber n) -> let !x1 = s + n in go xs x1
                     Just _ -> go xs s
               in go items 0))
      putStrLn
        ("active: "
          ++ show
              (let x = JBool True
                   go' [] s = I# s
                   go' (JObject kvs : xs) s = case lookup mainTable kvs of
                     Nothing -> go' xs s
                     Just x1 -> if x1 == x then go' xs (s +# 1#) else go' xs s
                   go' (_ : xs) s = go' xs s
               in go' items 0#))
      putStrLn (encode (last items))
    Right _ -> putStrLn "not an array"
    Left err -> putStrLn err
  mapM_
    (\s -> putStrLn (case decode s of
      Left x -> x
      Right y -> encode y))
    ["[1, 2", "{} x", "[ -3 ,{ } ]"]

mainTable :: String
mainTable = "active"
