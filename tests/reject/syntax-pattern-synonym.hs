-- error at line 3: only the library declares pattern synonyms
{-# LANGUAGE PatternSynonyms #-}
pattern Zero = 0

main = print Zero
