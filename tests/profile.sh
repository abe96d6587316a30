#!/usr/bin/env bash
# The profile command names what fills the heap. In each program of tests/profile/, the line that
# ends in `-- KIND` makes most of the peak, and the one that ends in `-- keeps` keeps it.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
cd "$scratch" || exit

if ! command -v jq >/dev/null; then
    skip "profile" "jq is not installed"
    exit
fi

# finds FILE STATUS OPTION...
finds() {
    local file=$1 expected=$2 status=0 made keeps
    shift 2
    "$thunkwise" profile "$file" --report=p.json "$@" || status=$?
    made=$(grep -nE -- '-- (thunk-chain|retained|stack)$' "$file" | sed 's/:.*-- / /')
    keeps=$(grep -n -- '-- keeps$' "$file" | cut -d : -f 1)
    [ "$status" = "$expected" ] &&
        diff <(echo "$made $keeps") <(jq -r '.peak[0] | "\(.line) \(.kind) \(.kept_by.line)"' p.json) &&
        jq -e '.peak[0].words > .peak_words / 3 and (.peak | map(.words) | add) <= .peak_words' p.json &&
        jq -e '(.samples | map(.words) | max) == .peak_words and (.samples | length) > 1' p.json
}

for file in "$top"/tests/profile/*.hs; do
    status=251
    ! grep -q -- '-- stack$' "$file" || status=2
    check "${file##*/} at the limit" finds "$file" "$status" --max-heap=4m
done
check "a chain of millions, to the end" finds "$top/tests/profile/reference.hs" 0

says() {
    local pattern=$1
    shift
    "$thunkwise" profile "$@" >out 2>said
    cat said
    grep -qF -- "$pattern" said
}
check "the summary quotes the line" says 'modifyIORef total (+ n)' "$top/tests/profile/reference.hs" --max-heap=4m
check "the summary names the keeper" says "\`count\` in \`mean\`" "$top/tests/profile/two-walks.hs" --max-heap=4m
echo 'main = print 1' >Small.hs
check "a run without a collection" says 'too little to fill any heap' Small.hs
check "the program's output is its own" grep -qx 1 out
check "HTML of the optimised run is refused" says 'leave out --optimise' Small.hs --optimise --report=p.html

# Every word and thunk but the few of the start-up is charged to some line.
charges_everything() {
    "$thunkwise" profile --quiet "$@" "$top/samples/programs/type-inference/Main.hs" --report=p.json \
        --stats=s.json -- 300 >/dev/null &&
        jq -es '(.[0].lines | map(.words) | add) / .[1].totals.words_allocated | . > 0.99 and . < 1.05' p.json s.json &&
        jq -es '(.[0].lines | map(.thunks) | add) / .[1].totals.thunks | . > 0.99 and . <= 1' p.json s.json
}
check "the library's work is charged to the user's lines" charges_everything
check "and so it is when optimised" charges_everything --optimise
