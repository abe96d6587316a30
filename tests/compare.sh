#!/bin/sh
# The compare command: its verdicts, its sharing of the input, and its exit statuses.
set -eu
thunkwise=${THUNKWISE:-$PWD/thunkwise}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect STATUS PATTERN ARGUMENT...
expect() {
    wanted=$1 pattern=$2 status=0
    shift 2
    "$thunkwise" compare "$@" >said 2>&1 || status=$?
    if [ "$status" != "$wanted" ] || ! grep -q "$pattern" said; then
        echo "compare $*: expected status $wanted and '$pattern', got status $status and:"
        cat said
        exit 1
    fi
}

cat >Echo.hs <<'END'
import System.Environment
main = getArgs >>= \[n] -> interact (take (read n))
END
yes | expect 0 'the same: 100000 bytes of output, exit status 0' Echo.hs -- 100000
echo abc | expect 0 '^words allocated  *[1-9][0-9]*  *[1-9][0-9]*  *[0-9.]*$' Echo.hs -- 2
expect 0 'exit status 1' Echo.hs </dev/null
expect 0 'the same: 0 bytes' - -- 1 <Echo.hs

# The second run finds what the first one left.
echo 'main = appendFile "log" "x" >> putStrLn "log:" >> readFile "log" >>= putStrLn' >Log.hs
expect 70 'The outputs part at line 2' Log.hs </dev/null

echo 'main = missing' >Wrong.hs
expect 1 'Wrong.hs:1:8: error' Wrong.hs </dev/null
expect 1 'Wrong.hs:1:8: error' --ghc Wrong.hs </dev/null
expect 2 'cannot read' Nowhere.hs </dev/null

if command -v ghc >/dev/null; then
    echo abc | expect 0 '^bytes allocated  *[1-9][0-9]*  *[1-9]' --ghc=-O0 Echo.hs -- 2
    grep -q 'the same: 2 bytes' said
fi
