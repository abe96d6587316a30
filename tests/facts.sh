#!/usr/bin/env bash
# The JSON report agrees with each `-- fact: BINDER CLAIM` line. The claims are model-labelled.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

declare -A tests=(
    [absent]='.absent' [used]='.absent | not'
    [strict]='.strict' [lazy]='.strict | not'
    [once]='.once and .reason == null' [many]='(.once | not) and (.reason | test("[0-9]+:[0-9]+"))'
    [one-shot]='.one_shot' [multi-shot]='.one_shot | not'
)

agrees() {
    local binder claim
    "$thunkwise" check "$1" --report="$scratch/report.json" || return
    while read -r _ _ binder claim; do
        jq -e --arg name "$binder" "[.binders[] | select(.name == \$name) | ${tests[$claim]}] | length > 0 and all" \
            "$scratch/report.json" >/dev/null || echo "$binder should be $claim"
    done < <(grep '^-- fact: ' "$1") | (! grep .)
}

while read -r file; do
    if command -v jq >/dev/null; then
        check "${file#"$top"/}" agrees "$file"
    else
        skip "${file#"$top"/}" "jq is not installed"
    fi
done < <(programs_in tests/facts)
