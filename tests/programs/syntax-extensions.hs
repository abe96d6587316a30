-- The extensions that are only syntax.
{-# LANGUAGE BinaryLiterals, BlockArguments, CPP, EmptyCase, ImportQualifiedPost #-}
{-# LANGUAGE NamedFieldPuns, NumericUnderscores, RecordWildCards, UnicodeSyntax #-}
#if MIN_VERSION_base(4,15,0) && __GLASGOW_HASKELL__ >= 900
{-# LANGUAGE LambdaCase #-}
#else
{-# LANGUAGE TemplateHaskell #-}
#endif
import Control.Monad
import Data.Char qualified as Char

#define TWICE(x) ((x) + (x))

data Never
data Config = Config {name ∷ String, depth ∷ Int, verbose ∷ Bool} deriving Show

absurd ∷ Never → a
absurd v = case v of {}

describe ∷ Config → String
describe Config {depth = 0, ..} = name
describe Config {name, depth} = map Char.toUpper name ++ show depth

build ∷ Int → Config
build depth = Config {verbose = True, ..}
  where
    {-# SCC name #-}
    name = "built"

main ∷ IO ()
main = do
  print (0b1011, 1_000_000, 0x_ff, 1_0.2_5e+0_1, TWICE(21))
  forM_ [0, 2] \n → putStrLn do describe (build n)
  when True do
    x ← pure (Right 1)
    print $ either absurd \case { 1 → "one"; _ → "more" } x
  let verbose = False
  print (build 1) {verbose}
