{-# OPTIONS_GHC -fomit-interface-pragmas #-}

-- | Parsers of choices, repetitions and lists.
module Text.Parsec.Combinator (module Text.Parsec.Combinator, lookAhead) where

import Control.Applicative (liftA2)
import Control.Monad (replicateM, unless, void)
import Debug.Trace (trace)
import Prelude
import Text.Parsec.Prim

choice :: Stream s m t => [ParsecT s u m a] -> ParsecT s u m a
choice = foldr (<|>) parserZero

option :: Stream s m t => a -> ParsecT s u m a -> ParsecT s u m a
option fallback p = p <|> pure fallback

optionMaybe :: Stream s m t => ParsecT s u m a -> ParsecT s u m (Maybe a)
optionMaybe = option Nothing . fmap Just

optional, skipMany1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
optional = option () . void
skipMany1 p = p *> skipMany p

between
  :: Stream s m t => ParsecT s u m open -> ParsecT s u m close -> ParsecT s u m a -> ParsecT s u m a
between open close p = open *> p <* close

count :: Stream s m t => Int -> ParsecT s u m a -> ParsecT s u m [a]
count = replicateM

many1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m [a]
many1 p = liftA2 (:) p (many p)

sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1
  :: Stream s m t => ParsecT s u m a -> ParsecT s u m sep -> ParsecT s u m [a]
sepBy p mark = option [] (sepBy1 p mark)
sepBy1 p mark = liftA2 (:) p (many (mark *> p))
endBy p mark = many (p <* mark)
endBy1 p mark = many1 (p <* mark)
sepEndBy p mark = option [] (sepEndBy1 p mark)
sepEndBy1 p mark = liftA2 (:) p (option [] (mark *> sepEndBy p mark))

manyTill :: Stream s m t => ParsecT s u m a -> ParsecT s u m end -> ParsecT s u m [a]
manyTill p end = let items = [] <$ end <|> liftA2 (:) p items in items

chainl, chainr
  :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> a -> ParsecT s u m a
chainl p operator fallback = option fallback (chainl1 p operator)
chainr p operator fallback = option fallback (chainr1 p operator)

chainl1, chainr1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
chainl1 p operator = p >>= extend
  where
    extend left = option left (liftA2 ($ left) operator p >>= extend)
chainr1 p operator = chain
  where
    chain = p >>= \left -> option left (liftA2 ($ left) operator chain)

anyToken :: (Stream s m t, Show t) => ParsecT s u m t
anyToken = tokenPrim show (\position _ _ -> position) Just

notFollowedBy :: (Stream s m t, Show a) => ParsecT s u m a -> ParsecT s u m ()
notFollowedBy p = try (option () (try p >>= unexpected . show))

eof :: (Stream s m t, Show t) => ParsecT s u m ()
eof = notFollowedBy anyToken <?> "end of input"

parserTrace :: (Show t, Stream s m t) => String -> ParsecT s u m ()
parserTrace name = do
  rest <- lookAhead (many anyToken)
  unless (null rest) (trace (name ++ ": " ++ show rest) (pure ()))

parserTraced :: (Stream s m t, Show t) => String -> ParsecT s u m b -> ParsecT s u m b
parserTraced name p = parserTrace name *> (p <|> trace (name ++ " backtracked") (fail name))
