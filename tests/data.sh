#!/usr/bin/env bash
# The programs in tests/data/ get the rewrites that their comments name, at those lines:
#   -- by: PASS      by default
#   -- dared: PASS   only with the passes that run on request
#   -- compiled: PASS   for the default target
#   -- kept          none, even then
# Their output for ghc -O behaves as they do, within their heap limits.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

dare=--enable=dare-total,collapse-shared,unpack-fields,unroll-lists

rewrites_of() {
    "$thunkwise" --target=ghc-O "$@" --quiet --lint -o "$scratch/Main.hs" --report="$scratch/report.json" &&
        jq -r '.rewrites[] | "\(.line) \(.pass)"' "$scratch/report.json"
}

is_rewritten_as_said() {
    local file=$1 line claim pass status=0
    rewrites_of "$file" >"$scratch/plain" && rewrites_of "$file" "$dare" >"$scratch/dared" || return
    while read -r line claim pass; do
        case $claim in
        by:) grep -qx "$line $pass" "$scratch/plain" ;;
        dared:) grep -qx "$line $pass" "$scratch/dared" && ! grep -qx "$line $pass" "$scratch/plain" ;;
        compiled:) rewrites_of "$file" --target=ghc | grep -x "$line $pass" >/dev/null ;;
        kept) ! grep -v ' eager-stores$' "$scratch/dared" | grep "^$line " ;;
        esac || { echo "line $line: not $claim $pass" && status=1; }
    done < <(grep -n -o -- '-- \(by: .*\|dared: .*\|compiled: .*\|kept\)$' "$file" | sed 's/:-- / /')
    return $status
}

output_runs() {
    local stem=$1 file=$2 heap=()
    shift 2
    [ ! -f "$stem.heap" ] || heap=("--max-heap=$(cat "$stem.heap")m")
    "$thunkwise" "$file" --target=ghc-O --quiet --lint -o "$scratch/Main.hs" "$@" &&
        behaves "$stem" "$thunkwise" run "${heap[@]}" "$scratch/Main.hs" --
}

# It shows that the limit is one that only the rewritten program keeps to.
leaks_as_written() {
    ! "$thunkwise" run --max-heap=8m "$1" >/dev/null 2>&1
}

# Only the second could be a link of a chain.
stores_a_sine_only_in_a_chain() {
    cat >"$scratch/Sines.hs" <<'END'
waves n = [sin (fromIntegral i) :: Double | i <- [1 .. n :: Int]]
swing n = foldl (\(s, t) i -> (t, s + sin (fromIntegral i))) (0, 0 :: Double) [1 .. n :: Int]
main = print (last (waves 9), take 1 (show (swing 9)))
END
    "$thunkwise" "$scratch/Sines.hs" --target=ghc-O 2>"$scratch/sines" >/dev/null &&
        grep 'hs:2:.*eager-stores' "$scratch/sines" && ! grep 'hs:1:' "$scratch/sines"
}

while read -r file; do
    stem=$(stem_of "$file")
    name=${stem#"$top"/}
    if [ -n "${SANITISED:-}" ]; then # These programs run for long.
        check "$name is rewritten to well-formed Core" \
            "$thunkwise" "$file" --target=ghc-O "$dare" --quiet --lint -o "$scratch/Main.hs"
        continue
    fi
    if has_tool jq; then
        check "$name is rewritten as it says" is_rewritten_as_said "$file"
    else
        skip "$name is rewritten as it says" "jq is not installed"
    fi
    check "$name for ghc -O" output_runs "$stem" "$file"
    check "$name with all that may not pay" output_runs "$stem" "$file" "$dare"
    check "$name for any ghc" output_runs "$stem" "$file" --target=ghc
    check "$name as written" behaves "$stem" "$thunkwise" run --verify "$file" --
    check "$name optimised" behaves "$stem" "$thunkwise" run --lint --verify --optimise "$file" --
done < <(programs_in tests/data)
check "a sine is stored evaluated only in a chain" stores_a_sine_only_in_a_chain
for name in cheap-stores needed-cells needed-stores split-by-flow threaded-stores; do
    check "$name leaks as written" leaks_as_written "$top/tests/data/$name.hs"
done
[ -z "${SANITISED:-}" ] || exit 0
while read -r file; do
    stem=$(stem_of "$file")
    check "${stem#"$top"/} for ghc -O" output_runs "$stem" "$file"
done < <(programs_in tests/{language,traps})
