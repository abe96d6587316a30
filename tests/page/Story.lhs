Prose, where a keyword is a word.

> module Story where

> ending :: String
> ending = "the end"
