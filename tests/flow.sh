#!/usr/bin/env bash
# The worked examples of the papers behind docs/flow.md. The JSON report agrees with each line
#
#   -- flow: BINDER FIELD VALUE      with " | " between the items of a list
#   -- flow: FUNCTION global PARAMETER...   exactly these are in a group
#   -- flow: VARIABLE #N WORDS              its Nth occurrence, as the text report has it
#   -- flow: together FUNCTION.PARAMETER... in one group; or `apart`, in different ones
#
# and the machine refutes none of it. The expected values are model-labelled.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

found_for() {
    local binder=$1 field=$2 value=$3
    # shellcheck disable=SC2016
    jq -r --arg binder "$binder" --arg field "$field" --arg value "$value" '
        def group(name): (name / ".") as [$function, $parameter]
            | .binders[] | select(.name == $function) | .parameters[]?
            | select(.name == $parameter) | .group;
        def groups: . as $report | [("\($field) \($value)" / " ")[] as $name | $report | group($name)];
        if $binder == "together" or $binder == "apart" then
            groups as $groups
            | if ($groups | length) == ("\($field) \($value)" / " " | length) and ($groups | all)
                 and ($groups | unique | length) == (if $binder == "apart" then $groups | length else 1 end)
              then $value else $groups | tostring end
        elif $field | startswith("#") then
            .binders[] | select(.name == $binder) | .occurrences[($field[1:] | tonumber) - 1]
            | [.status + (if .last_use then ", no later use" else "" end),
               (["after", .after], ["never after", .never_after], ["excludes", .excludes]
                | select(.[1] != []) | "\(.[0]) #\(.[1] | map(tostring) | join(" #"))")]
            | join("; ")
        else
            [.binders[] | select(.name == $binder)
             | if $field == "global" then select(has("parameters"))
                   | [.parameters[] | select(.group) | .name] | join(" ")
               else select(has($field)) | .[$field] // "unknown"
                   | if type == "array" then join(" | ") else . end
               end] | if length == 0 then "nothing" else unique | join(" or ") end
        end' "$scratch/report.json"
}

agrees() {
    local binder field value found
    "$thunkwise" check "$1" --report="$scratch/report.json" 2>/dev/null || return
    while read -r _ _ binder field value; do
        found=$(found_for "$binder" "$field" "$value")
        [ "$found" = "$value" ] || echo "$binder $field: found $found, not $value"
    done < <(grep '^-- flow: ' "$1") | (! grep .)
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
    check "$name, optimised" behaves "$stem" "$thunkwise" run --optimise --verify --lint "$file" --
done < <(programs_in tests/flow)
unlinked=$top/tests/flow/unlinked-caller
check "a caller behind a dictionary counts" \
    behaves "$unlinked" "$thunkwise" run --optimise --verify --disable=specialise "$unlinked.hs" --
