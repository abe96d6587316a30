#!/usr/bin/env bash
# The examples behind docs/memory.md. The JSON report agrees with each line
#
#   -- memory: BINDER unique|sharing VALUE
#   -- memory: FUNCTION allocation CELLS LASTING LOCAL UNKNOWN-CALLS    with - for unbounded
#   -- memory: FUNCTION regions NAME=BOUND...                           with - for no name
#   -- memory: FUNCTION reuses COUNT
#
# and the machine saves what it should. The expected values are model-labelled.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

found_for() {
    # shellcheck disable=SC2016
    jq -r --arg binder "$1" --arg field "$2" '
        . as $report | [.binders[] | select(has("allocation") or .name == "main") | .line] as $starts
        | .binders[] | select(.name == $binder)
        | if $field == "allocation" then
              .allocation | [(.cells, .lasting, .local, .unknown_calls) | . // "-"] | join(" ")
          elif $field == "regions" then
              [.allocation.regions[] | "\(.name // "-")=\(.bound // "-")"] | join(" ")
          elif $field == "reuses" then
              .line as $from | ($starts | map(select(. > $from)) | min) as $to
              | [$report.reuses[] | select(.line >= $from and .line < $to)] | length
          else .[$field] end' "$scratch/report.json"
}

agrees() {
    local binder field value found
    "$thunkwise" check "$1" --report="$scratch/report.json" 2>/dev/null || return
    while read -r _ _ binder field value; do
        found=$(found_for "$binder" "$field")
        [ "$found" = "$value" ] || echo "$binder $field: found $found, not $value"
    done < <(grep '^-- memory: ' "$1") | (! grep .)
}

# counter NAME RUN-ARGUMENT...
counter() {
    local name=$1
    shift
    "$thunkwise" run --optimise --stats="$scratch/stats.txt" "$@" >"$scratch/printed" &&
        sed -n "s/^$name  *\([0-9]*\)\$/\1/p" "$scratch/stats.txt"
}

# adds_little STAGE MOST-WORDS LEAST-REUSED
adds_little() {
    local file=$top/tests/memory/in-place.hs before after reused
    before=$(counter 'words allocated' "$file") && after=$(counter 'words allocated' "$file" -- "$1") &&
        reused=$(sed -n 's/^cells reused *//p' "$scratch/stats.txt") || return
    echo "$before words, then $after with $reused cells reused"
    [ $((after - before)) -le "$2" ] && [ "$reused" -ge "$3" ] &&
        "$thunkwise" run "$file" -- "$1" | cmp - "$scratch/printed"
}

saves_words() {
    local with without
    with=$(counter 'words allocated' "$top/samples/$1.hs") &&
        without=$(counter 'words allocated' --disable="$1" "$top/samples/$1.hs") || return
    echo "$with words, against $without"
    [ "$with" -lt $((without * 3 / 4)) ]
}

dumps() {
    "$thunkwise" run --optimise --dump="$1" "$top/samples/$1.hs" 2>&1 | grep -F -- "$2"
}

while read -r file; do
    name=${file#"$top"/}
    if command -v jq >/dev/null; then
        check "$name" agrees "$file"
    else
        skip "$name" "jq is not installed"
    fi
    stem=$(stem_of "$file")
    check "$name, verified" behaves "$stem" "$thunkwise" run --verify "$file" --
    check "$name, optimised and verified" behaves "$stem" "$thunkwise" run --optimise --verify "$file" --
    check "$name, optimised" behaves "$stem" "$thunkwise" run --optimise --lint "$file" --
done < <(programs_in tests/memory)

for stage in swap reverse map insert; do
    check "$stage allocates nothing on unique data" adds_little "$stage" 200 100000
done
check "// does not copy a unique array" adds_little array 20000 1000
check "--disable=recycle" saves_words recycle
check "--disable=regions" saves_words regions
check "--dump=uniqueness" dumps uniqueness ' unique'
check "--dump=recycle" dumps recycle 'reused-by Bin at 10:13'
check "--dump=regions" dumps regions 'on-stack'
