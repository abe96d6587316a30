module Units (gram) where

gram :: Int
gram = 1
