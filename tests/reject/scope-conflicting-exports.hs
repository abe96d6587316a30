-- error at line 2: two entities are exported as lookup
module Library (Library.lookup, Prelude.lookup) where
lookup = 1
