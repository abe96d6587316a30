#!/usr/bin/env bash
# What `check`, `fix` and `explain` say of the programs in tests/advice/.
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

refuses_to_optimise() {
    ! "$thunkwise" -Werror unused.hs -o "$scratch/Out.hs" && [ ! -e "$scratch/Out.hs" ] &&
        "$thunkwise" -Wall unused.hs -o "$scratch/Out.hs" 2>&1 | grep ': warning: ' && [ -s "$scratch/Out.hs" ]
}
check "-Werror while optimising" refuses_to_optimise

writes_sarif() {
    ! "$thunkwise" check unused.hs -Werror=unused-field --report="$scratch/out.sarif" &&
        jq -e '.version == "2.1.0" and (.runs[0] | .tool.driver.rules as $rules | .results
            | all($rules[.ruleIndex].id == .ruleId) and map(.level) == ["error", "error", "warning", "warning"]
            and .[0].locations[0].physicalLocation == {artifactLocation: {uri: "unused.hs"},
                region: {startLine: 1, startColumn: 39, endLine: 1, endColumn: 44}})' "$scratch/out.sarif"
}
has_fields_for_code_scanning() {
    jq -e '.runs[0] | (.tool.driver.rules | all(.fullDescription.text and .help.text))
        and (.results | map(.partialFingerprints.primaryLocationLineHash) | all and (unique | length) == 4)' \
        "$scratch/out.sarif"
}
writes_errors_as_sarif() {
    echo 'main = print (1 + True && x)' >"$scratch/Wrong.hs"
    ! "$thunkwise" check --ghc-version=9.0 "$scratch/Wrong.hs" --report="$scratch/wrong.sarif" &&
        jq -e '.runs[0].results[0] | .ruleId == "error" and .level == "error"
            and .locations[0].physicalLocation.region.startColumn == 27' "$scratch/wrong.sarif"
}
if command -v jq >/dev/null; then
    check "SARIF" writes_sarif
    check "SARIF for code scanning" has_fields_for_code_scanning
    check "SARIF for errors" writes_errors_as_sarif
else
    skip "SARIF" "no jq"
fi

# fixes FILE: the diff is the golden one, `patch` and --write agree on it, the program behaves as
# before, and a second fix finds nothing more to do.
fixes() {
    local name
    name=$(basename "$1")
    rm -rf "$scratch/fix" && mkdir "$scratch/fix" && cp "$1" "$scratch/fix" && cd "$scratch/fix" &&
        chmod u+w "$name" && cp "$name" patched && "$thunkwise" run "$name" >before &&
        "$thunkwise" fix "$name" >fix.diff 2>notes && cmp "$name" patched &&
        patch -s --binary patched fix.diff && "$thunkwise" fix --write "$name" && cmp "$name" patched &&
        "$thunkwise" run "$name" | diff before - && [ -z "$("$thunkwise" fix "$name" 2>/dev/null)" ] || return
    ! has_tool runghc || runghc "$name" | diff before - || return
    cat notes >>fix.diff
    [ $# = 2 ] || matches_golden "${1%.*}.fix" fix.diff
}
for file in leaks*.*hs; do
    check "fix $file" fixes "$PWD/$file"
done
sed '1s/^/\xef\xbb\xbf/; s/$/\r/' leaks-layout.hs >"$scratch/Windows.hs"
keeps_line_endings() {
    fixes "$scratch/Windows.hs" "no golden file" && ! grep -v $'\r$' Windows.hs && grep -q '!acc' Windows.hs
}
check "fix keeps CRLF and the byte-order mark" keeps_line_endings

ends_the_leaks() {
    cp leaks.hs "$scratch/Fixed.hs" && chmod u+w "$scratch/Fixed.hs" && "$thunkwise" fix --write "$scratch/Fixed.hs" &&
        ! "$thunkwise" run --max-heap=2m leaks.hs -- 200000 && "$thunkwise" run --max-heap=2m "$scratch/Fixed.hs" -- 200000
}
check "the fixed program runs in a small heap" ends_the_leaks

# leaves FILE COUNT: after `fix --assume-total` it behaves alike, and so many leaks are reported.
leaves() {
    cat "$1" >"$scratch/Trusted.hs" && "$thunkwise" fix --write --assume-total "$scratch/Trusted.hs" &&
        diff <("$thunkwise" run "$1") <("$thunkwise" run "$scratch/Trusted.hs") &&
        counts 0 "$2" 0 -w -Wthunk-chain -Wdeep-stack "$scratch/Trusted.hs"
}
check "no chain has only moved" leaves leaks-places.hs 0
check "the strict monad, the strict map and force are taken on trust" leaves leaks-monads.hs 2

fixes_another_module() {
    mkdir "$scratch/two" && cd "$scratch/two" || return
    printf '%s\n' 'module Till where' 'data Till = Till {cash :: Int, name :: String}' \
        'sell :: Till -> Int -> Till' 'sell t price = t {cash = cash t + price}' >Till.hs
    printf '%s\n' 'import Till' 'main = print (cash (foldl sell (Till 0 "a") [1 .. 1000]))' >Main.hs
    "$thunkwise" fix --write Main.hs 2>&1 | grep 'fixed 1 leak' && grep -F '!Int' Till.hs && grep "foldl' sell" Main.hs
}
check "one leak's edits may lie in two modules" fixes_another_module

assumes_total() {
    "$thunkwise" fix --assume-total leaks-unproved.hs | grep -F '+tower n !p'
}
check "fix --assume-total" assumes_total

explains() {
    local query
    for query in "" go stats average.total 25:19 larger pairUp 32 missing 1:1; do
        echo "\$ thunkwise explain explained.hs $query"
        "$thunkwise" explain --passes=specialise,demand,worker-wrapper explained.hs ${query:+"$query"} 2>&1 || echo "exit status $?"
    done >"$scratch/said"
    matches_golden explained.explain "$scratch/said"
}
check "explain" explains

shows_timings() {
    "$thunkwise" "$1" --timings leaks.hs 2>&1 >/dev/null | grep '^total'
}
check "explain --timings" shows_timings explain
check "fix --timings" shows_timings fix
