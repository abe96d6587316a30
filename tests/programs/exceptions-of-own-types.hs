-- The user's exception types: with parameters, and as a family behind an existential wrapper.
{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables, DeriveDataTypeable #-}
import Control.Exception
import Data.Typeable

data Abort = Abort deriving (Show, Typeable)
instance Exception Abort

newtype Found a = Found a deriving Show
instance (Show a, Typeable a) => Exception (Found a)

data Trouble = forall e. Exception e => Trouble e
instance Show Trouble where show (Trouble e) = "trouble: " ++ show e
instance Exception Trouble

data Overdrawn = Overdrawn { amount :: Int } deriving Show
instance Exception Overdrawn where
  toException = toException . Trouble
  fromException e = do { Trouble inner <- fromException e; cast inner }
  displayException e = "overdrawn by " ++ show (amount e)

classify :: IO () -> IO ()
classify action = action `catches`
  [ Handler (\Abort -> putStrLn "abort")
  , Handler (\(Found (n :: Int)) -> print n)
  , Handler (\(Found (ms :: [Maybe Char])) -> print ms)
  , Handler (\(e :: Overdrawn) -> putStrLn (displayException e))
  , Handler (\(SomeException e) -> putStrLn ("other " ++ show e))
  ]

main :: IO ()
main = do
  mapM_ classify
    [ throwIO Abort, throw (Found (1 :: Int)), throwIO (Found [Just 'a']), throwIO (Found [Just ()])
    , throwIO (Overdrawn 5), throwIO (Trouble Abort) ]
  throwIO (Overdrawn 7) `catch` \(e :: Trouble) -> print e
