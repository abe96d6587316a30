-- | Showing and reading tuples.
module Base.TupleText where

import Base.Basics
import Base.Monad
import Base.Read
import Base.ReadPrec
import Base.Show

showTuple :: [ShowS] -> ShowS
showTuple parts = showSeparated '(' ')' id parts

readTuple :: ReadPrec a -> ReadPrec a
readTuple parts = parens (parenthesised parts)

-- | A part after the first.
nextPart :: Read a => ReadPrec a
nextPart = expectPunc "," >> readPrec

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showTuple [shows a, shows b]

instance (Read a, Read b) => Read (a, b) where
  readPrec = readTuple ((,) <$> readPrec <*> nextPart)

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showTuple [shows a, shows b, shows c]

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readPrec = readTuple ((,,) <$> readPrec <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showTuple [shows a, shows b, shows c, shows d]

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readPrec = readTuple ((,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) = showTuple [shows a, shows b, shows c, shows d, shows e]

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readPrec = readTuple ((,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showTuple [shows a, shows b, shows c, shows d, shows e, shows f]

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readPrec = readTuple ((,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g)
    => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showTuple [shows a, shows b, shows c, shows d, shows e,
      shows f, shows g]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g)
    => Read (a, b, c, d, e, f, g) where
  readPrec = readTuple ((,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h)
    => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) = showTuple [shows a, shows b, shows c, shows d, shows e,
      shows f, shows g, shows h]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h)
    => Read (a, b, c, d, e, f, g, h) where
  readPrec = readTuple ((,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i)
    => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) = showTuple [shows a, shows b, shows c, shows d, shows e,
      shows f, shows g, shows h, shows i]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i)
    => Read (a, b, c, d, e, f, g, h, i) where
  readPrec = readTuple ((,,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j)
    => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) = showTuple [shows a, shows b, shows c, shows d,
      shows e, shows f, shows g, shows h, shows i, shows j]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j)
    => Read (a, b, c, d, e, f, g, h, i, j) where
  readPrec = readTuple ((,,,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k)
    => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) = showTuple [shows a, shows b, shows c, shows d,
      shows e, shows f, shows g, shows h, shows i, shows j, shows k]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k)
    => Read (a, b, c, d, e, f, g, h, i, j, k) where
  readPrec = readTuple ((,,,,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
          Show l)
    => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) = showTuple [shows a, shows b, shows c, shows d,
      shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k,
          Read l)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readPrec = readTuple ((,,,,,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
          Show l, Show m)
    => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) = showTuple [shows a, shows b, shows c,
      shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k,
          Read l, Read m)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readPrec = readTuple ((,,,,,,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
          Show l, Show m, Show n)
    => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = showTuple [shows a, shows b, shows c,
      shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m,
      shows n]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k,
          Read l, Read m, Read n)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readPrec = readTuple ((,,,,,,,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
          Show l, Show m, Show n, Show o)
    => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = showTuple [shows a, shows b, shows c,
      shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m,
      shows n, shows o]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k,
          Read l, Read m, Read n, Read o)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readPrec = readTuple ((,,,,,,,,,,,,,,) <$> readPrec <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart <*> nextPart
      <*> nextPart <*> nextPart <*> nextPart <*> nextPart)
