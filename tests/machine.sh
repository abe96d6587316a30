#!/usr/bin/env bash
# Every program behaves on the machine as it does under GHC, with no claim refuted: as written,
# optimised, and as read back from each kind of printed output. Only a run that is not verified
# really overwrites cells.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

runs() {
    local stem=$1 file=$2 heap=()
    shift 2
    [ ! -f "$stem.heap" ] || heap=("--max-heap=$(cat "$stem.heap")m")
    behaves "$stem" "$thunkwise" run --lint "${heap[@]}" "$@" "$file" --
}

output_runs() {
    local stem=$1 file=$2
    shift 2
    "$thunkwise" "$file" --quiet --lint -o "$scratch/Main.hs" "$@" && runs "$stem" "$scratch/Main.hs"
}

as_written() { runs "$@" --verify; }
optimised() { runs "$@" --verify --optimise; }
recycling() { runs "$@" --optimise; }
printed() { output_runs "$@"; }
printed_by_name() { output_runs "$@" --by-name=always --from-core --no-unbox; }
ways=(as_written optimised recycling printed printed_by_name)

# try_each COUNT FOLDER...: each program is run in so many of the ways, which take turns.
try_each() {
    local count=$1 file stem way
    shift
    while read -r file; do
        stem=$(stem_of "$file")
        [[ -z ${SANITISED:-} || ! -f $stem.heap ]] || continue # It runs long enough to fill a heap.
        for _ in $(seq "$count"); do
            way=${ways[tests_run % ${#ways[@]}]}
            check "${stem#"$top"/} ${way//_/ }" "$way" "$stem" "$file"
        done
    done < <(programs_in "$@")
}

if [ -n "${SANITISED:-}" ]; then
    try_each 1 samples tests/{programs,language,traps,facts,library}
else
    try_each 5 tests/{programs,traps}
    try_each 2 samples tests/{language,facts,library}
    try_each 1 samples/programs # They run for long.
fi

# Only every hundredth slot is live while the collector runs, so its frames' live sets have gaps.
keeps_a_wide_frame() {
    {
        echo 'main = print ('
        for i in $(seq 400); do echo "  let x$i = [$i .. $i + 1] in x$i \`seq\`"; done
        echo '  let n = length (show (product [1 .. 20000])) in seq n (concat [x1, x200, x400]))'
    } >"$scratch/Wide.hs"
    [ "$("$thunkwise" run "$scratch/Wide.hs")" = "[1,2,200,201,400,401]" ]
}
check "a frame of hundreds of slots survives collections" keeps_a_wide_frame

# The collector evaluates the selectors of `splitAt` long before the program enters them.
counts_marks_honestly() {
    echo 'main = let (front, back) = splitAt 200000 [1 .. 200010] in print (length back, sum front)' >"$scratch/Split.hs"
    "$thunkwise" run --optimise --stats="$scratch/split.json" "$scratch/Split.hs" &&
        jq -e '.totals | .thunks_marked_once > 400000 and .updates + .thunks_marked_once <= .thunks' "$scratch/split.json" &&
        jq -e '[.sites[] | select(.marked_once and .many > 0)] == []' "$scratch/split.json" &&
        jq -e '[.sites[] | [.function, .file, .line, .column, .copy]] | length == (unique | length)' "$scratch/split.json"
}
if command -v jq >/dev/null; then
    check "a thunk that counts as marked is never updated" counts_marks_honestly
else
    skip "a thunk that counts as marked is never updated" "jq is not installed"
fi
