#!/usr/bin/env bash
# A pass that leaves faulty Core, or crashes, costs a notice and not the program.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

faulty=$PWD/tests/faulty-thunkwise
cd "$scratch" || exit

# program NAME...: one function of each name, between two that the passes improve.
program() {
    local name
    printf 'import System.Exit\n\ntotal :: Int -> Int -> Int\n'
    printf 'total acc 0 = acc\ntotal acc n = total (acc + n) (n - 1)\n'
    for name in "$@"; do
        printf '\n%s :: Int -> Int\n%s n   =   if n == 0 then 0 else total 0 n + %s (n - 1)\n' \
            "$name" "$name" "$name"
    done
    printf '\nmain = print (%s 4) >> print (0' "$1"
    printf ' * %s 1' "$@"
    printf ') >> exitWith (ExitFailure 3)\n'
}

prints_its_result() {
    local status=0
    "$@" >stdout || status=$?
    [ "$status" = 3 ] && printf '20\n0\n' | diff - stdout
}

# recovers FILE NOTICE: the output is right, and still improved.
recovers() {
    "$faulty" "$1" --quiet -o Out.hs 2>stderr && cat stderr && grep -F -- "$2" stderr &&
        grep -q 'Please report it' stderr && grep -q 'Int#' Out.hs &&
        prints_its_result "$thunkwise" run Out.hs
}

stays_as_written() {
    recovers One.hs "One.hs:8:1: warning: \`mistyped\` stays as written, because the pass drop-absent" &&
        grep -Fx "$(grep '^mistyped n' One.hs)" Out.hs && [ "$(grep -c warning stderr)" = 1 ]
}

reads_standard_input_once() {
    "$faulty" - --quiet <One.hs >Out.hs && prints_its_result "$thunkwise" run Out.hs
}

is_fatal_with_lint() {
    local status=0
    "$faulty" One.hs --lint -o Fatal.hs 2>stderr || status=$?
    [ "$status" = 70 ] && grep 'the pass drop-absent left faulty Core' stderr && [ ! -e Fatal.hs ]
}

is_silent_without_a_fault() {
    "$faulty" Sound.hs --quiet -o Out.hs 2>stderr && diff /dev/null stderr
}

program sound >Sound.hs
program mistyped >One.hs
program mistyped{1..6} >Many.hs
program crashing >Crash.hs
check "no fault, no notice" is_silent_without_a_fault
check "a faulty binding stays as written" stays_as_written
check "after many faults the pass is left out" recovers Many.hs "going on with --disable=drop-absent"
check "a pass that crashes is left out" recovers Crash.hs "the pass drop-absent crashed"
check "the machine runs the rest optimised" prints_its_result "$faulty" run --optimise --verify One.hs
check "the source may come from standard input" reads_standard_input_once
check "--lint makes it fatal" is_fatal_with_lint
