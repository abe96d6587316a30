#!/usr/bin/env bash
# Programs on which an analysis is held to its paper. Each says what must be found:
#
#   -- fact: BINDER CLAIM    the JSON report proves it
#   -- report: FILTER        a jq filter holds of that report; `binder(NAME)` picks a binder
#   -- counters: FILTER      the same, of the totals of `run --optimise --stats`
#   -- dump: TEXT            the Core that the machine runs has it
#
# The expected values are model-labelled.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

holds() {
    # shellcheck disable=SC2016
    jq -e 'def binder($name): first(.binders[] | select(.name == $name)); '"$1" "$scratch/$2"
}

is_found() {
    local kind text
    "$thunkwise" "$1" --lint --report="$scratch/report.json" >/dev/null 2>&1 || return
    while read -r _ kind text; do
        case $kind in
        fact:) holds "binder(\"${text% *}\").${text#* }" report.json ;;
        report:) holds "$text" report.json ;;
        counters:) holds ".totals | $text" stats.json ;;
        dump:) grep -F -- "$text" "$scratch/stderr" ;;
        esac >/dev/null || echo "not so: $kind $text"
    done < <(grep -E '^-- (fact|report|counters|dump): ' "$1") | (! grep .)
}

while read -r file; do
    name=${file#"$top"/}
    stem=$(stem_of "$file")
    check "$name, verified" behaves "$stem" "$thunkwise" run --verify "$file" --
    check "$name, optimised and verified" behaves "$stem" "$thunkwise" run --optimise --verify "$file" --
    check "$name, optimised" behaves "$stem" "$thunkwise" run --optimise "$file" --
    check "$name, counted" behaves "$stem" \
        "$thunkwise" run --optimise --lint --dump=regions --stats=stats.json "$file" --
    if command -v jq >/dev/null; then
        check "$name" is_found "$file"
    else
        skip "$name" "jq is not installed"
    fi
done < <(programs_in tests/papers)
