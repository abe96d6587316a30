-- | Prints as much of a value as is defined, so that two libraries can be compared for laziness as
-- well as for results.
module Probe
  (Probe (..), Shown (..), bottom, probe, try0, try1, try2, try3, numbers, lists, texts) where

import Control.Exception

-- | Every undefined part fails in the same way, so it does not matter which is reached first.
bottom :: a
bottom = errorWithoutStackTrace "_"

class Probe a where
  -- | The value is in weak head normal form.
  describe :: a -> IO String

newtype Shown a = Shown a

probe :: Probe a => a -> IO String
probe x = guarded (evaluate x >>= describe)

guarded :: IO String -> IO String
guarded action = (action >>= \text -> text <$ evaluate (length text)) `catch` \e ->
  pure (case takeWhile (/= '\n') (show (e :: SomeException)) of
    "_" -> "_"
    message -> "<" ++ message ++ ">")

instance Show a => Probe (Shown a) where
  describe (Shown x) = pure (show x)

instance Probe () where describe = pure . show
instance Probe Int where describe = pure . show
instance Probe Integer where describe = pure . show
instance Probe Double where describe = pure . show
instance Probe Bool where describe b = pure (if b then "T" else "F")
instance Probe Ordering where describe = pure . show
instance Probe Char where describe = pure . show

instance Probe a => Probe [a] where
  describe list = ('[' :) <$> go (7 :: Int) "" list
    where
      go 0 _ _ = pure ".."
      go n comma xs = evaluateOr xs (\cell -> case cell of
        [] -> pure "]"
        y : ys -> (\a b -> comma ++ a ++ b) <$> probe y <*> go (n - 1) "," ys)
      evaluateOr xs next = try (evaluate xs) >>= either (fmap ('|' :) . guarded . rethrow) next
      rethrow e = throwIO (e :: SomeException)

instance Probe a => Probe (Maybe a) where
  describe = maybe (pure "N") (fmap ("J " ++) . probe)

instance (Probe a, Probe b) => Probe (Either a b) where
  describe = either (fmap ("L " ++) . probe) (fmap ("R " ++) . probe)

instance (Probe a, Probe b) => Probe (a, b) where
  describe (a, b) = (\x y -> "(" ++ x ++ "," ++ y ++ ")") <$> probe a <*> probe b

instance (Probe a, Probe b, Probe c) => Probe (a, b, c) where
  describe (a, b, c) = describe (a, (b, c))

-- | One line: a function's results on every combination of the arguments.
try0 :: Probe r => String -> [r] -> IO ()
try0 name results = mapM probe results >>= \shown -> putStrLn (name ++ ": " ++ unwords shown)

try1 :: Probe r => String -> (a -> r) -> [a] -> IO ()
try1 name f as = try0 name (map f as)

try2 :: Probe r => String -> (a -> b -> r) -> [a] -> [b] -> IO ()
try2 name f as bs = try0 name [f a b | a <- as, b <- bs]

try3 :: Probe r => String -> (a -> b -> c -> r) -> [a] -> [b] -> [c] -> IO ()
try3 name f as bs cs = try0 name [f a b c | a <- as, b <- bs, c <- cs]

numbers :: [Int]
numbers = [bottom, -1, 0, 1, 2, 9]

-- | The last stands for an infinite list: it goes on for longer than anything productive looks.
lists :: [[Int]]
lists =
  [ bottom, [], [1], [bottom], 1 : bottom, [2, 1, 2, 3], [1, bottom, 3], 2 : 4 : 1 : bottom
  , [1 .. 60] ++ bottom
  ]

texts :: [String]
texts = [bottom, "", "\n", 'a' : bottom, "a b\n" ++ bottom, " a  b\n\nc ", ['a', bottom, '\n']]
