#!/usr/bin/env bash
# Warnings and assertions: what `check` says of each program in tests/advice/, and its flags.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
cd "$top/tests/advice" || exit

says_golden() {
    local status=0
    "$thunkwise" check "$1" 2>"$scratch/said" || status=$?
    echo "exit status $status" >>"$scratch/said"
    matches_golden "${1%.*}.check" "$scratch/said"
}
for file in *.hs; do
    check "check $file" says_golden "$file"
done

# counts STATUS WARNINGS ERRORS ARGUMENT...
counts() {
    local wanted="$1 $2 $3" status=0
    shift 3
    "$thunkwise" check "$@" 2>"$scratch/said" || status=$?
    cat "$scratch/said"
    [ "$status $(grep -c ': warning: ' "$scratch/said") $(grep -c ': error: ' "$scratch/said")" = "$wanted" ]
}
check "-w" counts 0 0 0 -w unused.hs
check "-Wno-NAME" counts 0 2 0 -Wno-unused-argument unused.hs
check "-w, then -WNAME" counts 0 2 0 -w -Wunused-argument unused.hs
check "-Werror" counts 1 0 4 -Werror unused.hs
check "-Werror=NAME" counts 1 2 2 -Werror=unused-field unused.hs
check "-Wno-error=NAME" counts 1 2 2 -Werror -Wno-error=unused-field unused.hs
check "-w leaves assertions on" counts 1 0 9 -w assertions-false.hs
check "a mistyped warning" counts 2 0 1 -Wunused-feild unused.hs

writes_sarif() {
    ! "$thunkwise" check unused.hs -Werror=unused-field --report="$scratch/out.sarif" &&
        jq -e '.version == "2.1.0" and (.runs[0] | .tool.driver.rules as $rules | .results
            | all($rules[.ruleIndex].id == .ruleId) and map(.level) == ["error", "error", "warning", "warning"]
            and .[0].locations[0].physicalLocation == {artifactLocation: {uri: "unused.hs"},
                region: {startLine: 1, startColumn: 39, endLine: 1, endColumn: 44}})' "$scratch/out.sarif"
}
if command -v jq >/dev/null; then
    check "SARIF" writes_sarif
else
    skip "SARIF" "no jq"
fi
