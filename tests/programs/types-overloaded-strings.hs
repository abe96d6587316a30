-- String literals at the user's types, in expressions and in patterns.
{-# LANGUAGE OverloadedStrings #-}
import Data.String

data Term = Name String | Pair Term Term deriving (Eq, Show)
instance IsString Term where fromString = Name

answer :: Term -> Term
answer "" = "nothing"
answer "ping" = "pong"
answer (Pair "twice" t) = Pair t t
answer t = t

plain :: String -> Int
plain "" = 0
plain s = length (s ++ "!")

greeting :: IsString s => s
greeting = "hello"

main :: IO ()
main = do
  print (map answer ["", "ping", Pair "twice" greeting, "other"])
  print (plain "", plain greeting, reverse "ab" == "ba")
