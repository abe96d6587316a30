-- Merging renames one of the two constructors, and a deriving declaration must not show it.
{-# LANGUAGE StandaloneDeriving #-}
import qualified Other

data Box a = Box a
deriving instance Show a => Show (Box a)

main :: IO ()
main = print (Box 'a', Other.Box (1 :: Int))
