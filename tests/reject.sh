#!/usr/bin/env bash
# A wrong program gets exit status 1 and its golden message, at the line that it names.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

is_rejected() {
    local file=$1 line status=0
    line=$(sed -n '1s/^-- error at line \([0-9]*\).*/\1/p' "$file")
    echo earlier >"$scratch/Earlier.hs"
    "$thunkwise" "$file" -o "$scratch/Earlier.hs" 2>"$scratch/stderr" || status=$?
    matches_golden "${file%.*}.stderr" "$scratch/stderr" && [ "$status" = 1 ] &&
        grep -q "^$file:$line:[0-9]*: error: " "$scratch/stderr" &&
        [ "$(cat "$scratch/Earlier.hs")" = earlier ]
}

cd "$top/tests/reject" || exit
for file in *.*hs; do
    check "$file" is_rejected "$file"
done
