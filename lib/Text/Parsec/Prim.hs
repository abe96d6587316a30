{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Parsers that try another alternative only while they have consumed nothing.
module Text.Parsec.Prim
  ( ParsecT, Parsec, Stream (..), State (..), Consumed (..), Reply (..), runParsecT, mkPT, runPT
  , runP, runParserT, runParser, parse, parseTest, parsecMap, parserReturn, parserBind, parserFail
  , parserZero, parserPlus, (<|>), (<?>), label, labels, try, lookAhead, unexpected, token, tokens
  , tokenPrim, tokenPrimEx, many, skipMany, manyAccum, getParserState, setParserState
  , updateParserState, getPosition, setPosition, getInput, setInput, getState, putState, setState
  , modifyState, updateState, unknownError, sysUnExpectError, mergeErrorReply
  ) where

import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus, ap, join, void)
import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Reader.Class (MonadReader (ask, local))
import Control.Monad.State.Class (MonadState (get, put))
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.List as List
import Prelude
import Text.Parsec.Error
import Text.Parsec.Pos

infix 0 <?>
infixr 1 <|>

class Monad m => Stream s m t | s -> t where
  uncons :: s -> m (Maybe (t, s))

instance Monad m => Stream [t] m t where
  uncons = return . List.uncons

data State s u = State {stateInput :: s, statePos :: !SourcePos, stateUser :: !u}

data Consumed a = Consumed a | Empty !a
  deriving (Functor)

data Reply s u a = Ok a !(State s u) ParseError | Error ParseError
  deriving (Functor)

-- | Its continuation is told whether input was consumed, and the outcome.
newtype ParsecT s u m a = Parser (forall r. State s u -> (Bool -> Reply s u a -> m r) -> m r)

type Parsec s u = ParsecT s u Identity

instance Functor (ParsecT s u m) where
  fmap = parsecMap

instance Applicative (ParsecT s u m) where
  pure = parserReturn
  (<*>) = ap
  p *> q = parserBind p (const q)
  p <* q = parserBind p (\x -> parserBind q (\_ -> parserReturn x))

instance Monad (ParsecT s u m) where
  (>>=) = parserBind

instance MonadFail (ParsecT s u m) where
  fail = parserFail

instance Applicative.Alternative (ParsecT s u m) where
  empty = parserZero
  (<|>) = parserPlus

instance MonadPlus (ParsecT s u m)

instance Semigroup a => Semigroup (ParsecT s u m a) where
  (<>) = Applicative.liftA2 (<>)

instance (Monoid a, Semigroup (ParsecT s u m a)) => Monoid (ParsecT s u m a) where
  mempty = pure mempty

instance MonadTrans (ParsecT s u) where
  lift action = Parser (\s done -> action >>= \x -> done False (succeed x s))

instance MonadIO m => MonadIO (ParsecT s u m) where
  liftIO = lift . liftIO

instance MonadState t m => MonadState t (ParsecT s u m) where
  get = lift get
  put = lift . put

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local change p = mkPT (local change . runParsecT p)

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError = lift . throwError
  catchError p handler = mkPT (\s -> runParsecT p s `catchError` \e -> runParsecT (handler e) s)

attempt :: ParsecT s u m a -> State s u -> (Bool -> Reply s u a -> m r) -> m r
attempt (Parser p) = p

-- | A parser that consumes nothing.
inPlace :: (State s u -> Reply s u a) -> ParsecT s u m a
inPlace reply = Parser (\s done -> done False $! reply s)

succeed :: a -> State s u -> Reply s u a
succeed x s = Ok x s (unknownError s)

unknownError :: State s u -> ParseError
unknownError = newErrorUnknown . statePos

sysUnExpectError :: String -> SourcePos -> Reply s u a
sysUnExpectError found = Error . newErrorMessage (SysUnExpect found)

mergeErrorReply :: ParseError -> Reply s u a -> Reply s u a
mergeErrorReply earlier (Ok x s e) = Ok x s (mergeError earlier e)
mergeErrorReply earlier (Error e) = Error (mergeError earlier e)

runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT p s = attempt p s (\moved -> return . (if moved then Consumed else Empty) . return)

mkPT :: Monad m => (State s u -> m (Consumed (m (Reply s u a)))) -> ParsecT s u m a
mkPT run = Parser (\s done -> run s >>= \progress -> case progress of
  Consumed reply -> reply >>= done True
  Empty reply -> reply >>= done False)

runPT, runParserT
  :: Stream s m t => ParsecT s u m a -> u -> SourceName -> s -> m (Either ParseError a)
runPT p user name input = attempt p (State input (initialPos name) user) (\_ reply -> case reply of
  Ok x _ _ -> return (Right x)
  Error e -> return (Left e))
runParserT = runPT

runP, runParser
  :: Stream s Identity t => Parsec s u a -> u -> SourceName -> s -> Either ParseError a
runP p user name = runIdentity . runPT p user name
runParser = runP

parse :: Stream s Identity t => Parsec s () a -> SourceName -> s -> Either ParseError a
parse p = runP p ()

parseTest :: (Stream s Identity t, Show a) => Parsec s () a -> s -> IO ()
parseTest p = either (\e -> putStr "parse error at " >> print e) print . parse p ""

parsecMap :: (a -> b) -> ParsecT s u m a -> ParsecT s u m b
parsecMap f p = Parser (\s done -> attempt p s (\moved reply -> done moved $! fmap f reply))

parserReturn :: a -> ParsecT s u m a
parserReturn x = inPlace (succeed x)

-- | Tries a parser where another left off. That one's complaint stands until input is consumed.
resume
  :: Bool -> ParseError -> ParsecT s u m a -> State s u -> (Bool -> Reply s u a -> m r) -> m r
resume before complaint p s done = attempt p s (\moved reply ->
  if moved then done True reply else done before $! mergeErrorReply complaint reply)

parserBind :: ParsecT s u m a -> (a -> ParsecT s u m b) -> ParsecT s u m b
parserBind p next = Parser (\s done -> attempt p s (\moved reply -> case reply of
  Ok x later complaint -> resume moved complaint (next x) later done
  Error e -> done moved (Error e)))

parserPlus, (<|>) :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
parserPlus p q = Parser (\s done -> attempt p s (\moved reply -> case reply of
  Error complaint | not moved -> resume False complaint q s done
  _ -> done moved reply))
(<|>) = parserPlus

parserZero :: ParsecT s u m a
parserZero = inPlace (Error . unknownError)

parserFail :: String -> ParsecT s u m a
parserFail message = inPlace (Error . newErrorMessage (Message message) . statePos)

unexpected :: Stream s m t => String -> ParsecT s u m a
unexpected found = inPlace (Error . newErrorMessage (UnExpect found) . statePos)

label, (<?>) :: ParsecT s u m a -> String -> ParsecT s u m a
label p name = labels p [name]
(<?>) = label

labels :: ParsecT s u m a -> [String] -> ParsecT s u m a
labels p names = Parser (\s done -> attempt p s (\moved reply -> done moved $! case reply of
  Ok x later e | not moved -> Ok x later (if errorIsUnknown e then e else expecting e)
  Error e | not moved -> Error (expecting e)
  _ -> reply))
  where
    expecting e =
      foldr (addErrorMessage . Expect) (setErrorMessage (Expect (concat (take 1 names))) e)
        (drop 1 names)

try :: ParsecT s u m a -> ParsecT s u m a
try p = Parser (\s done -> attempt p s (\moved reply -> case reply of
  Ok {} -> done moved reply
  Error _ -> done False reply))

lookAhead :: Stream s m t => ParsecT s u m a -> ParsecT s u m a
lookAhead p = Parser (\s done -> attempt p s (\moved reply -> case reply of
  Ok x _ _ -> done False (succeed x s)
  Error _ -> done moved reply))

tokenPrimEx
  :: Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos)
  -> Maybe (SourcePos -> t -> s -> u -> u) -> (t -> Maybe a) -> ParsecT s u m a
tokenPrimEx describe advance track accept = Parser (\(State input position user) done ->
  uncons input >>= \front -> case front of
    Nothing -> done False (sysUnExpectError "" position)
    Just (t, rest) -> case accept t of
      Nothing -> done False (sysUnExpectError (describe t) position)
      Just x -> done True $! succeed x $
        State rest (advance position t rest) (maybe user (\f -> f position t rest user) track))

tokenPrim
  :: Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> (t -> Maybe a)
  -> ParsecT s u m a
tokenPrim describe advance = tokenPrimEx describe advance Nothing

token :: Stream s Identity t => (t -> String) -> (t -> SourcePos) -> (t -> Maybe a) -> Parsec s u a
token describe place = tokenPrim describe (\_ t rest -> place (maybe t fst (runIdentity (uncons rest))))

tokens
  :: (Stream s m t, Eq t) => ([t] -> String) -> (SourcePos -> [t] -> SourcePos) -> [t]
  -> ParsecT s u m [t]
tokens _ _ [] = parserReturn []
tokens describe advance wanted = Parser (\(State input position user) done ->
  let match _ [] rest = done True $! succeed wanted (State rest (advance position wanted) user)
      match moved (t : ts) rest = uncons rest >>= \front -> case front of
        Just (found, later) | t == found -> match True ts later
        _ -> done moved $ Error $ setErrorMessage (Expect (describe wanted)) $
          newErrorMessage (SysUnExpect (maybe "" (\(found, _) -> describe [found]) front)) position
   in match False wanted input)

manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add p = Parser (\start done ->
  let again before found s = attempt p s (\moved reply -> case (moved, reply) of
        (True, Ok x later _) -> again True (add x found) later
        (True, Error e) -> done True (Error e)
        (False, Error e) -> done before (Ok found s e)
        (False, Ok {}) -> error
          "Text.ParserCombinators.Parsec.Prim.many: combinator 'many' is applied to a parser \
          \that accepts an empty string.")
   in again False [] start)

many :: ParsecT s u m a -> ParsecT s u m [a]
many p = reverse <$> manyAccum (:) p

skipMany :: ParsecT s u m a -> ParsecT s u m ()
skipMany p = void (manyAccum (\_ _ -> []) p)

updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState change = inPlace (join succeed . change)

getParserState :: Monad m => ParsecT s u m (State s u)
getParserState = updateParserState id

setParserState :: Monad m => State s u -> ParsecT s u m (State s u)
setParserState = updateParserState . const

getPosition :: Monad m => ParsecT s u m SourcePos
getPosition = statePos <$> getParserState

setPosition :: Monad m => SourcePos -> ParsecT s u m ()
setPosition position = void (updateParserState (\s -> s {statePos = position}))

getInput :: Monad m => ParsecT s u m s
getInput = stateInput <$> getParserState

setInput :: Monad m => s -> ParsecT s u m ()
setInput input = void (updateParserState (\s -> s {stateInput = input}))

getState :: Monad m => ParsecT s u m u
getState = stateUser <$> getParserState

putState, setState :: Monad m => u -> ParsecT s u m ()
putState = modifyState . const
setState = putState

modifyState, updateState :: Monad m => (u -> u) -> ParsecT s u m ()
modifyState change = void (updateParserState (\s -> s {stateUser = change (stateUser s)}))
updateState = modifyState
