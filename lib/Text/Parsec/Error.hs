{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | What a parser found and expected at the place where it failed.
module Text.Parsec.Error
  ( Message (..), ParseError, messageString, errorPos, errorMessages, errorIsUnknown
  , newErrorMessage, newErrorUnknown, addErrorMessage, setErrorMessage, setErrorPos, mergeError
  , showErrorMessages
  ) where

import Data.List (intercalate, nub, sort)
import Prelude
import Text.Parsec.Pos

-- | Messages compare by their kind alone.
data Message = SysUnExpect !String | UnExpect !String | Expect !String | Message !String

instance Enum Message where
  fromEnum message = case message of
    SysUnExpect _ -> 0
    UnExpect _ -> 1
    Expect _ -> 2
    Message _ -> 3
  toEnum _ = error "toEnum is undefined for Message"

instance Eq Message where
  a == b = fromEnum a == fromEnum b

instance Ord Message where
  compare a b = compare (fromEnum a) (fromEnum b)

data ParseError = Complaint !SourcePos [Message]

instance Eq ParseError where
  a == b = let seen e = (errorPos e, map messageString (errorMessages e)) in seen a == seen b

instance Show ParseError where
  show e = show (errorPos e) ++ ":" ++
    showErrorMessages "or" "unknown parse error" "expecting" "unexpected" "end of input"
      (errorMessages e)

messageString :: Message -> String
messageString message = case message of
  SysUnExpect s -> s
  UnExpect s -> s
  Expect s -> s
  Message s -> s

errorPos :: ParseError -> SourcePos
errorPos (Complaint position _) = position

errorMessages :: ParseError -> [Message]
errorMessages (Complaint _ messages) = sort messages

errorIsUnknown :: ParseError -> Bool
errorIsUnknown (Complaint _ messages) = null messages

newErrorUnknown :: SourcePos -> ParseError
newErrorUnknown position = Complaint position []

newErrorMessage :: Message -> SourcePos -> ParseError
newErrorMessage message position = Complaint position [message]

addErrorMessage, setErrorMessage :: Message -> ParseError -> ParseError
addErrorMessage new (Complaint position old) = Complaint position (new : old)
setErrorMessage new (Complaint position old) = Complaint position (new : filter (/= new) old)

setErrorPos :: SourcePos -> ParseError -> ParseError
setErrorPos position (Complaint _ messages) = Complaint position messages

-- | One that says something beats one that does not; then the later one wins.
mergeError :: ParseError -> ParseError -> ParseError
mergeError a@(Complaint here these) b@(Complaint there those) =
  case compare (not (null these), here) (not (null those), there) of
    GT -> a
    EQ -> Complaint here (these ++ those)
    LT -> b

showErrorMessages :: String -> String -> String -> String -> String -> [Message] -> String
showErrorMessages _ unknown _ _ _ [] = unknown
showErrorMessages orWord _ expecting unexpected endOfInput messages =
  concatMap ('\n' :) (distinct [found, listed unexpected met, listed expecting wanted, listed "" rest])
  where
    (seen, afterSeen) = span (== SysUnExpect "") messages
    (met, afterMet) = span (== UnExpect "") afterSeen
    (wanted, rest) = span (== Expect "") afterMet
    found = case map messageString seen of
      token : _ | null met -> unexpected ++ " " ++ (if null token then endOfInput else token)
      _ -> ""
    distinct = nub . filter (not . null)
    listed heading some = case distinct (map messageString some) of
      [] -> ""
      items -> unwords $
        [heading | not (null heading)]
          ++ [intercalate ", " (init items) ++ " " ++ orWord | length items > 1] ++ [last items]
