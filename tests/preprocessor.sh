#!/usr/bin/env bash
# thunkwise-pp: alone, and under ghc --make, GHCi, runghc and cabal.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
unset THUNKWISE_GHC
mkdir "$scratch/bin" && ln -s "$thunkwise" "$scratch/bin/thunkwise-pp"
PATH=$scratch/bin:$PATH
cd "$scratch" || exit

# It keeps 30 MB alive unless it is optimised.
cat >Leaky.hs <<'END'
{-# OPTIONS_GHC -F -pgmF=thunkwise-pp #-}
module Main where

total :: Int -> [Int] -> Int
total acc [] = acc
total acc (x : xs) = total (acc + x) xs

main :: IO ()
main = print (total 0 [1 .. 500000])
END

# passes_through FILE REASON [OPTION...]
passes_through() {
    thunkwise-pp "$1" "$1" out.hs "${@:3}" 2>notice && cat notice && [ "$(wc -l <notice)" = 1 ] &&
        grep -q "$1 is left as written: .*$2" notice && tail -n +2 out.hs | cmp - "$1" &&
        [ "$(head -n 1 out.hs)" = "{-# LINE 1 \"$1\" #-}" ]
}
printf 'import Data.Text.Lazy.Builder\nmain = return ()\n' >Foreign.hs
printf 'main = (\n' >Broken.hs
printf '{-# LANGUAGE Safe #-}\nmain = print (sum [1 .. 100 :: Int])\n' >Safe.hs
check "an unsupported import passes through" passes_through Foreign.hs "Data.Text.Lazy.Builder"
check "a syntax error passes through" passes_through Broken.hs "Broken.hs:"
check "Safe Haskell passes through" passes_through Safe.hs "Safe"
check "-optF -XStrict passes through" passes_through Leaky.hs "Strict" -XStrict

mkdir -p package/src package/app
cp Leaky.hs package/src && cp Leaky.hs package/app
cat >package/package.cabal <<'END'
common eager
  default-extensions:
    -- Both of these
    LambdaCase,
    Strict
executable one
  import: eager
  HS-Source-Dirs: src
executable other
  hs-source-dirs: app
END
rewrites() {
    thunkwise-pp "$1" "$1" out.hs 2>notice && ! grep . notice && grep -q 'Int#' out.hs
}
check "the cabal file's extensions count" passes_through package/src/Leaky.hs "Strict"
check "another component's do not" rewrites package/app/Leaky.hs

printf 'executable mixed\n  hs-source-dirs: mixed\n  mixins: containers (Data.Map.Strict as Data.Map)\n' >>package/package.cabal
mkdir package/mixed && cp Leaky.hs package/mixed
check "a component with mixins passes through" passes_through package/mixed/Leaky.hs "other names"

{ echo '{-# OPTIONS_GHC "-XStrict" #-}' && cat Leaky.hs; } >Quoted.hs
sees_quoted_options() {
    sed 's/"//g' Quoted.hs >Plain.hs && thunkwise-pp Same.hs Quoted.hs quoted.out 2>/dev/null &&
        thunkwise-pp Same.hs Plain.hs plain.out 2>/dev/null && diff <(tr -d '"' <quoted.out) <(tr -d '"' <plain.out)
}
check "an option in quotes counts" sees_quoted_options

keeps_input() {
    cp Leaky.hs Kept.hs && ! thunkwise-pp Kept.hs Kept.hs Kept.hs && cmp Kept.hs Leaky.hs
}
check "the input is never the output" keeps_input

if ! has_tool ghc; then
    skip "GHC's builds" "no ghc"
    exit
fi

builds() {
    ghc -v0 -O0 -Wall -Werror -rtsopts -outputdir objects -o leaky Leaky.hs 2>said && ! grep . said &&
        ./leaky +RTS -M4m | grep -x 125000250000
}
check "ghc --make, with -Wall -Werror" builds

interprets() {
    runghc Leaky.hs | grep -x 125000250000 &&
        printf 'total 1 [2, 3]\n:browse Main\n' | ghci -v0 -ignore-dot-ghci Leaky.hs >said && cat said &&
        grep -qx 6 said && ! grep -q '#' said
}
check "runghc and GHCi" interprets

skips_breakpoints() {
    cp "$top/samples/skip-breakpoints.hs" Operators.hs &&
        runghc --ghc-arg={-F,-pgmF=thunkwise-pp,-optF--verbose} Operators.hs 2>said |
        diff "$top/samples/skip-breakpoints.stdout" - && grep '+>. runs without' said
}
check "runghc, on an operator with a fixity" skips_breakpoints

sees_ghc_flags() {
    ghc -v0 -fno-code -XStrict Leaky.hs 2>&1 | grep 'left as written.*Strict'
}
if [ -r /proc/self/cmdline ]; then
    check "ghc -XStrict passes through" sees_ghc_flags
fi

# Today's GHC reads such files, so a stand-in with its name calls the preprocessor.
cp "$BASH" bin/ghc-like
sees_flags_in_a_file() {
    printf '%s\n' "$@" >flags && bin/ghc-like -c 'thunkwise-pp Leaky.hs Leaky.hs out.hs; :' @flags
}
renames_modules() {
    sees_flags_in_a_file -package-id '"containers-0.6.4.1 (Data.Map.Strict as Data.Map)"' 2>&1 | grep 'other names'
}
if [ -r /proc/self/cmdline ]; then
    check "renamed modules in an @file pass through" renames_modules
fi

# The library starts with a comment and a pragma, makes its warnings fatal, and is inferred Safe.
keeps_a_careful_library() {
    mkdir -p careful && cd careful || return
    cat >Lib.hs <<'END'
{-# OPTIONS_GHC -Wall -Werror #-}
module Lib (total, median) where

import Data.List (sort)

-- | Adds them up.
{-# WARNING total "slow" #-}
total :: Int -> Int -> Int
total 0 acc = acc
total n acc = total (n - 1) (acc + n)

median :: [Int] -> Int
median xs = sort xs !! (length xs `div` 2)
END
    printf '{-# LANGUAGE Safe #-}\nimport Lib\nmain = print (total 10 0, median [3, 1, 2])\n' >Main.hs
    ghc -v0 -O0 -haddock -F -pgmF=thunkwise-pp -o main Main.hs 2>said
    cat said
    ! grep -q 'Lib.hs' said && [ "$(./main)" = "(55,2)" ] && thunkwise-pp Lib.hs Lib.hs out.hs &&
        grep -q 'Int#' out.hs && ! sed -n '/Adds them up/,$p' out.hs | grep '^import'
}
check "a library's pragmas, comments and safety are kept" keeps_a_careful_library

points_at_lines() {
    { cat Leaky.hs && printf '\nold :: Bool -> Int\nold True = 1\n'; } >Warned.hs &&
        { cat Leaky.hs && printf '\nwrong :: Int\nwrong = True\n'; } >Wrong.hs &&
        { printf 'Prose.\n\n> {-# LANGUAGE CPP #-}\n' && sed 's/^/> /' Warned.hs; } >Literate.lhs &&
        ghc -v0 -fno-code -Wincomplete-patterns Warned.hs 2>&1 | grep '^Warned.hs:12:1: warning' &&
        ghc -v0 -fno-code -Wincomplete-patterns -optF--verbose Literate.lhs >said 2>&1 && cat said &&
        grep '^Literate.lhs:15:3: warning' said && grep 'Literate.lhs, line 8: .*unboxes' said &&
        ghc -v0 -fno-code Wrong.hs 2>&1 | grep '^Wrong.hs:12:9: error'
}
check "GHC's messages point at the user's lines" points_at_lines

# GHCi keeps the preprocessed Main while what it imports changes in body, strictness and type.
never_stale() {
    mkdir -p stale && cd stale || return
    cat >Main.hs <<'END'
import Rule
import Orphan ()

apply :: Int -> Int
apply n = rule n (error "needed")

start = 2

steps :: Int -> Int -> Int
steps 0 acc = acc
steps n acc = steps (n - 1) (acc + 1)

main :: IO ()
main = print (apply 1, widen start, steps 3 0) >> putStrLn (shown not)

shown :: (Bool -> Bool) -> String
shown f = show f
END
    printf 'module Orphan where\ninstance Show (a -> b) where show _ = "%s"\n' old >Orphan.hs
    sed 's/old/new/' Orphan.hs >Orphan.new
    printf 'module Rule where\nrule :: Int -> Int -> Int\nrule a _ = a + %s\nwiden :: %s -> String\nwiden = show\n' 1 Int >Rule.hs
    sed 's/+ 1/+ 10/; s/widen :: Int/widen :: Double/' Rule.hs >Rule.new
    printf '%s\n' main ':! cp Rule.new Rule.hs; cp Orphan.new Orphan.hs; touch -d tomorrow Rule.hs Orphan.hs' :reload main |
        ghci -v0 -ignore-dot-ghci -F -pgmF=thunkwise-pp -optF--verbose Main.hs >said 2>notices
    cat notices
    printf '%s\n' '(2,"2",3)' old '(11,"2.0",3)' new | diff - said && grep -q 'Main.hs, line .*steps' notices
}
check "editing an import leaves nothing stale" never_stale

behaves_when_preprocessed() {
    rm -rf objects && ghc -v0 -O0 -F -pgmF=thunkwise-pp "-i$(dirname "$1")" -outputdir objects -o program "$1" 2>said &&
        ! grep 'thunkwise-pp' said && behaves "$(stem_of "$1")" "$scratch/program"
}
for program in huffman.lhs stack-machine/Main.hs; do
    check "$program" behaves_when_preprocessed "$top/samples/programs/$program"
done

builds_with_cabal() {
    export CABAL_DIR=$scratch/cabal
    mkdir "$CABAL_DIR" && touch "$CABAL_DIR/config" && cp -r "$top/samples/cabal-project" project &&
        chmod -R u+w project && cd project || return
    cabal build --offline -O0 --ghc-options=-with-rtsopts=-M4m exe:stats >said 2>&1
    tail -n 20 said
    ! grep 'left as written' said && "$(find dist-newstyle -type f -name stats)" | grep -xF '(500000.5,333333833333500000)'
}
if has_tool cabal; then
    check "cabal" builds_with_cabal
else
    skip "cabal" "no cabal"
fi
