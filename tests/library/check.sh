#!/bin/sh
# Runs each of the library's test programs on the machine, as written and optimised, and compares
# the output with what GHC's library gave.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
thunkwise=${THUNKWISE:-$PWD/thunkwise}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Optimised code that fails may fail in any of the ways that its parts could.
any_failure() {
    sed -e :again -e 's/\(: [^<]*\)<[^<>]*>/\1_/' -e 't again' "$1"
}

for program in "$here"/[a-z]*.hs; do
    echo "$program"
    "$thunkwise" run --verify "$program" </dev/null >written
    diff "${program%.hs}.stdout" written
    "$thunkwise" run --optimise --verify "$program" </dev/null >optimised
    any_failure written >expected
    any_failure optimised | diff expected -
done
