#!/usr/bin/env bash
# The compare command: its verdicts, its sharing of the input, and its exit statuses.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
unset THUNKWISE_GHC
cd "$scratch" || exit

# says STATUS PATTERN ARGUMENT...
says() {
    local wanted=$1 pattern=$2 status=0
    shift 2
    "$thunkwise" compare "$@" >said 2>&1 || status=$?
    echo "exit status $status"
    cat said
    [ "$status" = "$wanted" ] && grep -q "$pattern" said
}

# fed COMMAND ARGUMENT...: `says`, with that command's output as the input.
fed() {
    local producer=$1
    shift
    $producer | says "$@"
}

cat >Echo.hs <<'END'
import System.Environment
main = getArgs >>= \[n] -> interact (take (read n))
END
echo 'main = appendFile "log" "x" >> putStrLn "log:" >> readFile "log" >>= putStrLn' >Log.hs
echo 'main = missing' >Wrong.hs

check "endless input" fed yes 0 'the same: 100000 bytes of output, exit status 0' Echo.hs -- 100000
check "counters" fed 'echo abc' 0 '^words allocated  *[1-9][0-9]*  *[1-9][0-9]*  *[0-9.]*$' Echo.hs -- 2
check "a program that fails both times" says 0 'the same: 0 bytes of output, exit status 1' Echo.hs
check "source on the standard input" fed 'cat Echo.hs' 0 'the same: 0 bytes' - -- 1
check "a second run that finds the first one's file" says 70 'The outputs part at line 2' Log.hs
check "a wrong program" says 1 'Wrong.hs:1:8: error' Wrong.hs
check "a wrong program, for GHC" says 1 'Wrong.hs:1:8: error' --ghc Wrong.hs
check "a missing file" says 2 'cannot read' Nowhere.hs
check "timings" says 0 '^simplify  *[0-9.]* ' --timings Echo.hs
check "a dump" says 0 '^-- after simplify$' --dump=simplify Echo.hs
check "a dump beside a report" says 0 'the same' --dump=desugar --report=r.txt Echo.hs
check "that dump comes once" test "$(grep -c '^-- after desugar$' said)" = 1
"$thunkwise" run --optimise --dump=simplify --dump-dir=run Echo.hs 2>/dev/null
check "dumps in a directory" says 0 'the same' --dump=simplify --dump-dir=compared --report=r.txt Echo.hs
check "those dumps are the ones of run --optimise" diff -r run compared
check "a directory that cannot be written" says 2 'cannot write' --dump=simplify --dump-dir=Echo.hs/d Echo.hs
if has_tool ghc; then
    check "timings, for GHC" says 0 '^print  *[0-9.]* ' --ghc=-O0 --timings Echo.hs
    check "GHC's builds" fed 'echo abc' 0 '^bytes allocated  *[1-9][0-9]*  *[1-9]' --ghc=-O0 Echo.hs -- 2
else
    skip "GHC's builds" "no ghc"
fi
