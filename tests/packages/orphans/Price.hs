module Price where

newtype Price = Price Int

class Quoted a where
  quote :: a -> Int
