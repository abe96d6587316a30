-- | Checked casts, which families of exceptions need. Types have no representation to look at.
module Data.Typeable (Typeable, cast) where

import Base.Exception
