#!/usr/bin/env bash
# Installed packages, skipped declarations, folders and thunkwise-ghc, with the GHC that is on PATH.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
cases=$top/tests/packages
cd "$scratch" || exit

# says STATUS PATTERN COMMAND...
says() {
    local expected=$1 pattern=$2 status=0
    shift 2
    "$@" >said 2>&1 || status=$?
    cat said
    [ "$status" = "$expected" ] && grep -q -- "$pattern" said
}

cat >Sum.hs <<'END'
{-# LANGUAGE CPP, NoStrictData #-}
#if MIN_VERSION_base(4,18,0) && __GLASGOW_HASKELL__ == 906
main = print (sum [1 .. read @Int "300000"])
#endif
END
cat >Fused.hs <<'END'
{-# NOINLINE total #-}
total :: Num b => (a -> b) -> [a] -> b
total f xs = sum (map f xs)
main = print (total id [1 .. 300000 :: Int])
END
check "9.6 has its language, its macros and a strict sum" \
    says 0 45000150000 "$thunkwise" run --ghc-version=9.6 --max-heap=2m Sum.hs
check "and so has its fused sum" \
    says 0 45000150000 "$thunkwise" run --optimise --ghc-version=9.6 --max-heap=2m Fused.hs
check "fields after dots are found by type" \
    behaves "$cases/dots" "$thunkwise" run --verify --lint --ghc-version=9.10 "$cases/dots.hs"
check "defaults and deriving strategies run" \
    behaves "$cases/defaults" "$thunkwise" run --optimise --verify --lint "$cases/defaults.hs"
printf '{-# LANGUAGE DerivingVia #-}\nnewtype N = N Int deriving Show via Bool\nmain = print (N 1)\n' >Via.hs
check "a via type must fit" says 1 "^Via.hs:2:28: error: .*represented otherwise" "$thunkwise" check Via.hs
check "a version is a number" says 2 "such as 9.6" "$thunkwise" check --ghc-version=new Sum.hs
check "a GHC that is named must be one" says 2 "not a GHC" "$thunkwise" check --with-ghc=false Sum.hs

if ! command -v ghc >/dev/null || ! command -v jq >/dev/null; then
    skip "installed packages" "needs ghc and jq"
    exit
fi
unset THUNKWISE_GHC

# The report lists the lines that are marked, and the output does what the input did.
is_optimised() {
    "$thunkwise" --lint --quiet "$cases/$1.hs" -o Out.hs --report=report.json &&
        diff <(grep -c -- '-- skipped$' "$cases/$1.hs") <(jq '.skipped | length' report.json) &&
        { ! has_tool runghc || behaves "$cases/$1" runghc --ghc-arg=-w Out.hs; }
}

was_rewritten() {
    jq -e --arg name "$1" 'any(.rewrites[]; .message | contains($name))' report.json
}

check "foreign values, classes and families" is_optimised foreign
check "code around them is rewritten" was_rewritten count
check "GADTs, families, splices and the FFI are skipped" is_optimised skipped
check "code beside them is rewritten" was_rewritten total
check "today's extensions" is_optimised extensions
check "code beside those is rewritten" was_rewritten total
# has_absent NAMES: just these binders are proved absent.
has_absent() {
    jq -e --arg names "$1" '[.binders[] | select(.absent).name] | join(" ") == $names' report.json
}
check "pattern synonyms" is_optimised synonyms
check "and what they ignore is known" has_absent "unused dropped"
check "signatures for defaults, and deriving anyclass and via" is_optimised defaults
check "and what their methods ignore is known" has_absent "unused unused"
check "generic defaults" is_optimised generic
check "contexts and overloaded lists" is_optimised context
if [ "$(printf '9.6\n%s\n' "$(ghc --numeric-version)" | sort -V | head -n 1)" = 9.6 ]; then
    check "the syntax and names of 9.6" is_optimised Newer
else
    skip "the syntax and names of 9.6" "needs GHC 9.6"
fi

printf '{-# LANGUAGE Strict #-}\nkeep :: Int -> Int -> Int\nkeep a b = a\nmain = print (keep 1 2)\n' >Strict.hs
is_strict() {
    "$thunkwise" Strict.hs -o Out.hs --report=report.json &&
        jq -e '.binders[] | select(.name == "b") | .absent | not' report.json && cmp Strict.hs Out.hs
}
check "Strict is analysed, and stays as written" is_strict

printf 'import Numeric.Natural\nsize :: Natural\nsize = length "ab"\nmain = print size\n' >Wrong.hs
check "a mistake is still an error" says 1 "^Wrong.hs:3:8: error" "$thunkwise" check Wrong.hs
check "the machine names what it lacks" says 1 "cannot run this: .* is not supported" "$thunkwise" run "$cases/foreign.hs"
check "a leak in skipped text" says 0 "11:19: warning: .-Wthunk-chain" "$thunkwise" check "$cases/skipped-state.hs"
check "and its fix" says 0 "^+.* modify' (+ 1)" "$thunkwise" fix --assume-total "$cases/skipped-state.hs"
check "each module has its own orphan" says 0 "(10,20)" "$thunkwise" run --optimise "$cases/orphans/Main.hs"
check "so they are not merged" says 1 "cannot be merged" "$thunkwise" "$cases/orphans/Main.hs"
check "skipped text prevents merging" says 1 "thunkwise-ghc" "$thunkwise" "$cases/build/Main.hs"

printf 'import Data.Version\nmain = putStrLn (showVersion (makeVersion [1]))\n' >Small.hs
survives_cache() {
    local entry
    export XDG_CACHE_HOME=$scratch/other-cache
    "$thunkwise" Small.hs >first || return
    for entry in other-cache/thunkwise/*; do
        sed -i 's/Version/Vershun/' "$entry"
    done
    "$thunkwise" Small.hs | cmp - first && XDG_CACHE_HOME=/dev/null "$thunkwise" Small.hs | cmp - first
}
check "a damaged or unwritable cache costs only time" survives_cache

cp -r "$cases/project" "$cases/build" "$cases/stock" . && chmod -R u+w project build stock
check "a project is read with its flags" says 0 "2 modules: 4 of 4 top-level" "$thunkwise" check project
check "a missing dependency names the command" says 0 "cabal build all --only-dependencies" "$thunkwise" check project
check "one file gets the flags of its package" "$thunkwise" check project/app/src/Main.hs
check "explain takes a folder" says 0 "countUp" "$thunkwise" explain project countUp
check "and a place in any of its files" says 0 "^done" "$thunkwise" explain project Totals.hs:8:9
check "but not a line alone" says 2 "name the file too" "$thunkwise" explain project 8:9
has_flag() {
    cp -r project flagged && printf '%b' "$1" >flagged/cabal.project.local &&
        says 1 "'wrong' is not in scope" "$thunkwise" check flagged && rm -r flagged
}
check "a project sets a package's flags" has_flag 'package core\n  flags: +slow\n'
check "and so does a constraint" has_flag 'constraints: base < 5,\n  any.core +slow\n'
reads_generated() {
    local made
    made=generated/dist-newstyle/build/any/ghc-$(ghc --numeric-version)/core-1.2/build
    cp -r project generated && mkdir -p "$made" && mv generated/core/src/Totals.hs "$made" &&
        touch -d yesterday generated/core/src/Totals.x &&
        says 0 "2 of 2 top-level definitions analysed, 0 declarations skipped; 0 warnings" "$thunkwise" check generated &&
        touch -d tomorrow generated/core/src/Totals.x &&
        says 0 "1 of 2 top-level" "$thunkwise" check generated
}
check "a generated module is read while it is current, and gets no warnings" reads_generated
check "fix takes a folder" says 0 "^+countUp !done" "$thunkwise" fix --assume-total project

if ! has_tool ghc; then
    skip "thunkwise-ghc" "needs ghc"
    exit
fi
ln -s "$thunkwise" thunkwise-ghc
describes_own_text() {
    grep -q Steps.hs build/out/Steps.hie && ! grep -q REWRITTEN build/out/Steps.hie
}
make_main() {
    (cd build && ../thunkwise-ghc -outputdir out "$@" Main.hs) && build/Main
}
check "thunkwise-ghc rewrites modules in place" says 0 "rewrote 2 of 2 modules, in out/thunkwise" make_main -Wall -fwrite-ide-info
cp said built
check "and describes the user's text to editors" describes_own_text
check "and gives the warnings of the user's text" grep "^Main.hs:9:1: warning" built
is_idle() {
    make_main -Wall -fwrite-ide-info >said 2>&1 && ! grep Compiling said && grep -F '(110,Just 12)' said
}
check "and rebuilds nothing without an edit" is_idle
sed -i 's/n \* 2/n * 4/' build/Steps.hs
shares_objects() {
    (cd build && ghc -v0 -outputdir out Main.hs) && build/Main
}
check "plain GHC takes no object of its for its own" says 0 "(220,Just 24)" shares_objects
sed -i 's/n \* 4/n * 3/' build/Steps.hs
check "and leaves nothing stale after one" says 0 "(165,Just 18)" make_main
check "and keeps -Werror" says 1 "^Main.hs:9:1: error" make_main -Wall -Werror -fforce-recomp
sed -i '/^foreign/d; s/(magnitude 10)/10/' build/Main.hs
check "an executable becomes one module" says 0 "optimised 2 modules as one" make_main
check "and behaves" says 0 "(165,Just 18)" build/Main

shares_executable() (
    cd build && for text in "../thunkwise-ghc 2" "ghc 3" "../thunkwise-ghc 2"; do
        printf 'up 0 a = Just a\nup n a = up (n - 1) (a + %s)\nmain = print (up (9 :: Int) (0 :: Int))\n' "${text#* }" >One.hs &&
            "${text% *}" One.hs || return
    done && ./One
)
check "it links again after plain GHC" says 0 "Just 18" shares_executable

# A library is installed as cabal does it in place.
build_library() {
    local base
    base=$(ghc-pkg field base id --simple-output)
    mkdir -p db && "$1" --make -O -hide-all-packages -package-id "$base" -this-unit-id stock \
        -ilib -outputdir lib/out Shelf Scale Units && ar rcs lib/out/libstock.a lib/out/*.o &&
        printf '%s\n' "name: stock" "version: 1" "id: stock" "key: stock" "exposed-modules: Shelf Scale" \
            "hidden-modules: Units" "import-dirs: \"$PWD/lib/out\"" "library-dirs: \"$PWD/lib/out\"" \
            "extra-libraries: stock" "depends: $base" >db/stock.conf && ghc-pkg recache --package-db db
}
build_stock() {
    (cd stock && build_library "$1" && ../thunkwise-ghc --make -O -hide-all-packages -package-db db \
        -package base -package-id stock -outputdir app/out app/Main.hs && app/Main)
}
check "an executable takes in what it can of a library" \
    says 0 "optimised 1 module and 1 from libraries as one" build_stock ../thunkwise-ghc
check "and behaves" grep -F "(100,5150,4)" said
check "and keeps the position of an error" grep "error, called at lib/Shelf.hs:12:15" said
check "and the library's datatype changes" grep "items :: !Int" stock/app/out/thunkwise/Main.hs
check "only a function whose copy cannot leak is made inlinable" \
    diff <(grep -o 'INLINABLE [a-zA-Z]*' stock/lib/out/thunkwise/Shelf.hs) <(echo INLINABLE heaviest)
sed -i 's/n + 1/n + 2/' stock/lib/Shelf.hs
check "an edit to the library reaches the executable" says 0 "(100,5250,4)" build_stock ../thunkwise-ghc
sed -i 's/n + 2/n + 3/' stock/lib/Shelf.hs
check "and so does one that plain GHC built" says 0 "(100,5350,4)" build_stock ghc

builds_project() {
    local options=(-v1 --offline -O0 "--with-compiler=$scratch/thunkwise-ghc")
    export CABAL_CONFIG=/dev/null
    cd project && cabal build "${options[@]}" exe:app >log 2>&1 && grep 'core.*: rewrote 1 of 1' log &&
        "$(find dist-newstyle -type f -name app)" | grep -xF '0.3 5050 12502500' &&
        ghc --show-iface "$(find dist-newstyle -name Totals.hi ! -path '*/thunkwise/*')" |
        sed -n '/^exports:/,/^[a-z]/s/^  //p' | diff - <(printf 'countUp\ntotal\n')
}
if has_tool cabal; then
    check "cabal builds a project, and its library keeps its exports" builds_project
else
    skip "cabal builds a project" "needs cabal"
fi
