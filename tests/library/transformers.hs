{-# LANGUAGE FlexibleContexts, FlexibleInstances, GeneralizedNewtypeDeriving, TypeApplications #-}

-- The monads of transformers and mtl, alone and stacked.
import Control.Applicative
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import qualified Control.Monad.Trans.State as Plain
import Control.Monad.Writer
import qualified Control.Monad.Writer.Strict as Strict
import Probe
import Survey

instance Sample (StateT Int Maybe Int) where
  samples = map StateT samples
  build = StateT . build

instance Sample (Strict.StateT Int Maybe Int) where
  samples = map Strict.StateT samples
  build = Strict.StateT . build

instance Sample (WriterT [Int] Maybe Int) where
  samples = map WriterT (Just (1, bottom) : samples)
  build = WriterT . build

instance Sample (Strict.WriterT [Int] Maybe Int) where
  samples = map Strict.WriterT (Just (1, bottom) : samples)
  build = Strict.WriterT . build

instance Sample (ReaderT Int Maybe Int) where
  samples = map ReaderT samples
  build = ReaderT . build

instance Sample (ExceptT [Int] Maybe Int) where
  samples = map ExceptT (Just (Left [1]) : samples)
  build = ExceptT . build

instance Sample (MaybeT Maybe Int) where
  samples = map MaybeT (Just Nothing : samples)
  build = MaybeT . build

instance Probe a => Probe (StateT Int Maybe a) where describe = describe . runStateT
instance Probe a => Probe (Strict.StateT Int Maybe a) where describe = describe . Strict.runStateT
instance Probe a => Probe (WriterT [Int] Maybe a) where describe = describe . runWriterT
instance Probe a => Probe (Strict.WriterT [Int] Maybe a) where describe = describe . Strict.runWriterT
instance Probe a => Probe (ReaderT Int Maybe a) where describe = describe . runReaderT
instance Probe a => Probe (ExceptT [Int] Maybe a) where describe = describe . runExceptT
instance Probe a => Probe (MaybeT Maybe a) where describe = describe . runMaybeT

monad :: (MonadPlus m, MonadError e m, Sample (m Int), Probe (m Int)) => String -> m Int -> IO ()
monad kind witness = do
  let binary name f = survey (kind ++ " " ++ name) (\m n -> f (like m) (like n) `asTypeOf` m)
      like = (`asTypeOf` witness)
  binary ">>" (>>)
  binary "*>" (*>)
  binary "<*" (<*)
  binary "<*>" (\m n -> fmap (+) m <*> n)
  binary ">>=" (\m n -> m >>= \x -> fmap (const x) n)
  binary "<|>" (<|>)
  binary "mplus" mplus
  binary "catchError" (\m n -> catchError m (const n))

stateful :: (MonadState Int m, Sample (m Int), Probe (m Int)) => String -> m Int -> IO ()
stateful kind witness = do
  survey (kind ++ " modify") (\f -> (modify f >> pure 1) `asTypeOf` witness)
  survey (kind ++ " modify'") (\f -> (modify' f >> pure 1) `asTypeOf` witness)
  survey (kind ++ " state") (\f -> state f `asTypeOf` witness)
  survey (kind ++ " gets") (\f -> gets f `asTypeOf` witness)

writing :: (MonadWriter [Int] m, Sample (m Int), Probe (m Int)) => String -> m Int -> IO ()
writing kind witness = do
  survey (kind ++ " listen") (\m -> fmap (length . snd) (listen m) `asTypeOf` m `asTypeOf` witness)
  survey (kind ++ " censor") (\m -> censor (0 :) m `asTypeOf` witness)
  survey (kind ++ " writer") (\p -> writer p `asTypeOf` witness)

newtype App a = App (ReaderT Int (StateT [Int] (ExceptT String (WriterT String IO))) a)
  deriving ( Functor, Applicative, Monad, MonadReader Int, MonadState [Int], MonadError String
           , MonadWriter String, MonadIO)

script :: (MonadReader Int m, MonadState [Int] m, MonadError String m, MonadWriter String m) => m Int
script = do
  limit <- ask
  (_, heard) <- listen (local (+ 1) (asks show >>= tell))
  censor reverse (tell (heard ++ "!"))
  forM_ [1 ..] (\n -> modify (n :) >> when (n > limit) (throwError (show n))) `catchError` tell
  modify' (0 :)
  gets length

main :: IO ()
main = do
  monad "lazy state" (bottom :: StateT Int Maybe Int)
  monad "strict state" (bottom :: Strict.StateT Int Maybe Int)
  monad "lazy writer" (bottom :: WriterT [Int] Maybe Int)
  monad "strict writer" (bottom :: Strict.WriterT [Int] Maybe Int)
  monad "reader" (bottom :: ReaderT Int Maybe Int)
  monad "except" (bottom :: ExceptT [Int] Maybe Int)
  monad "maybe" (bottom :: MaybeT Maybe Int)
  stateful "lazy state" (bottom :: StateT Int Maybe Int)
  stateful "strict state" (bottom :: Strict.StateT Int Maybe Int)
  writing "lazy writer" (bottom :: WriterT [Int] Maybe Int)
  writing "strict writer" (bottom :: Strict.WriterT [Int] Maybe Int)
  survey "evalStateT" (evalStateT @Maybe @Int @Int)
  survey "strict execStateT" (Strict.execStateT @Maybe @Int @Int)
  survey "execWriterT" (execWriterT @Maybe @[Int] @Int)

  let App app = script <* liftIO (putStrLn "lifted")
  runWriterT (runExceptT (runStateT (runReaderT app 3) [])) >>= print
  print (runReader (Strict.runWriterT (Strict.runStateT (runExceptT (runMaybeT script)) [9])) 2)
  print (take 5 (evalState (mapM (\x -> state (\s -> (s, s + x))) [1 ..]) 0 :: [Int]))
  print (take 5 (execWriter (mapM_ (tell . pure) [1 :: Int ..])))
  print (take 3 (evalState (mfix (\xs -> gets (: xs))) 'a'), Plain.execState (Plain.modify succ) 'a')
  print (runExcept (withExcept length (throwE "no" `catchE` (throwE . reverse))) :: Either Int ())
  print (runIdentity (runMaybeT (do { Just x <- pure Nothing; pure (x :: Int) })), Identity 1)
