{-# LANGUAGE StandaloneDeriving #-}
module Other where

newtype Crate a = Box a
deriving instance Show a => Show (Crate a)
