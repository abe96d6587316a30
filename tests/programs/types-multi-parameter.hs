-- Classes with several parameters, and the types that their dependencies decide.
{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}
{-# LANGUAGE UndecidableInstances, GeneralizedNewtypeDeriving #-}
import Control.Monad

class Monad m => Counter s m | m -> s where
  current :: m s
  store :: s -> m ()
  change :: (s -> s) -> m ()
  change f = current >>= store . f

class (Counter s m, Show s) => Audited s m where
  audit :: m String
  audit = fmap show current

newtype Keep s a = Keep { runKeep :: s -> (a, s) }
newtype Optional m a = Optional { runOptional :: m (Maybe a) }
newtype App a = App (Optional (Keep Int) a) deriving (Functor, Applicative, Monad, Counter Int)

instance Functor (Keep s) where fmap = liftM
instance Applicative (Keep s) where { pure a = Keep ((,) a); (<*>) = ap }
instance Monad (Keep s) where
  m >>= k = Keep (\s -> let (a, t) = runKeep m s in runKeep (k a) t)
instance Counter s (Keep s) where { current = Keep (\s -> (s, s)); store s = Keep (const ((), s)) }
instance Show s => Audited s (Keep s)

instance Monad m => Functor (Optional m) where fmap = liftM
instance Monad m => Applicative (Optional m) where { pure = Optional . return . Just; (<*>) = ap }
instance Monad m => Monad (Optional m) where
  m >>= k = Optional (runOptional m >>= maybe (return Nothing) (runOptional . k))
instance Counter s m => Counter s (Optional m) where
  current = Optional (fmap Just current)
  store = Optional . fmap Just . store

class Collection c e | c -> e where
  blank :: c
  insert :: e -> c -> c
instance Collection [a] a where { blank = []; insert = (:) }

class Convert a b where convert :: a -> b
instance Convert Int Double where convert = fromIntegral
instance Convert Int String where convert = show
instance Convert a b => Convert [a] [b] where convert = map convert

class Described c where describe :: c -> String
instance (Collection c e, Show c, Num e) => Described (Maybe c) where
  describe = maybe "" (show . insert 1)

tick _ = do { n <- current; store (n + 1) }
both x y c = insert x (insert y c)

twice :: Counter Int m => m String
twice = tick () >> change (* 2) >> fmap show current

main :: IO ()
main = do
  print (runKeep twice 1, runKeep (tick () >> audit) 0.5)
  case twice >> twice of App m -> print (runKeep (runOptional m) 0)
  print (both 'a' 'b' blank :: String, both 1 2 [3 :: Int])
  print (convert (1 :: Int) :: Double, convert [1, 2 :: Int] :: [String])
  putStrLn (describe (Just [2.5 :: Double]))
