#!/usr/bin/env bash
# Options, exit statuses, and the safety of the user's files.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

cd "$scratch" || exit
cp "$top/samples/worker-wrapper.hs" Main.hs
chmod u+w Main.hs

# fails STATUS TEXT ARGUMENT...
fails() {
    local expected=$1 text=$2 status=0
    shift 2
    "$thunkwise" "$@" >stdout 2>stderr || status=$?
    cat stderr
    [ "$status" = "$expected" ] && grep -qF -- "$text" stderr && cmp Main.hs "$top/samples/worker-wrapper.hs"
}

ln -s Main.hs Link.hs
printf 'module Library (one) where\none :: Int\none = 1\n' >Library.hs
printf 'import Library\nmain = print one\n' >Importer.hs
check "no file" fails 2 "no input file"
check "a missing file" fails 2 "Absent.hs" Absent.hs
check "a mistyped option" fails 2 "did you mean '--quiet'" Main.hs --quite
check "a mistyped pass" fails 2 "did you mean 'float-in'" Main.hs --disable=floatin
check "a required pass" fails 2 "is required" Main.hs --disable=desugar
check "an unknown target" fails 2 "ghc|ghc-O|interpreter|machine" Main.hs --target=llvm
check "an unknown report format" fails 2 ".json" Main.hs --report=report.pdf
check "a bad heap size" fails 2 "32m" run Main.hs --max-heap=lots
check "another command's option" fails 2 "does not apply" Main.hs --verify
check "a missing value" fails 2 "needs a value" Main.hs -o
check "the input as output" fails 2 "is an input" Main.hs -o ./Main.hs
check "a link to the input as output" fails 2 "is an input" Main.hs -o Link.hs
check "an import as output" fails 2 "is an input" Importer.hs -o Library.hs
check "a missing folder" fails 2 "cannot write" Main.hs -o absent/Out.hs
check "a full disk" fails 2 "No space left" Main.hs -o /dev/full
check "running a library" fails 2 "is a library" run Library.hs

same_bytes() {
    "$thunkwise" --quiet Main.hs >first.hs && "$thunkwise" Main.hs --quiet -o second.hs --report=r.json &&
        "$thunkwise" --quiet - <Main.hs >third.hs && cmp first.hs second.hs && cmp first.hs third.hs
}
check "the output is the same from a pipe, and with a report" same_bytes

resaved() {
    "$thunkwise" --quiet Main.hs >clean.hs && sed "$1" Main.hs >Resaved.hs &&
        "$thunkwise" --quiet Resaved.hs | diff clean.hs -
}
check "CRLF" resaved 's/$/\r/'
check "a byte-order mark" resaved '1s/^/\xef\xbb\xbf/'

dumps() {
    "$thunkwise" Main.hs --quiet --dump=all --dump-dir=dumps --timings 2>timings >/dev/null &&
        grep -q '^total' timings && grep -q 'absent' dumps/*-demand.core && [ -s dumps/01-desugar.core ]
}
check "dumps and timings" dumps

# Whichever pass is missing, the others stay sound.
runs_without() {
    local file=$top/tests/traps/shot-state-action.hs
    behaves "${file%.hs}" "$thunkwise" run --optimise --verify --lint "$1" "$file" &&
        "$thunkwise" --quiet --lint "$1" "$file" -o Out.hs && behaves "${file%.hs}" "$thunkwise" run Out.hs
}
for pass in $("$thunkwise" passes | grep -v '(required)' | cut -d ' ' -f 1); do
    check "--disable=$pass" runs_without "--disable=$pass"
    check "--passes=$pass" runs_without "--passes=$pass"
done

dumps_one_analysis() {
    "$thunkwise" check -w Main.hs --dump-facts=count,demand --dump-dir=facts &&
        grep -q 'takes <' facts/facts-demand.core && ! grep -q '{:: .*-w->' facts/facts-demand.core &&
        grep -q '{:: .*-[1w]->' facts/facts-count.core && ! grep -E 'takes <|Int#' facts/facts-count.core
}
check "an analysis is dumped alone, for the program as written" dumps_one_analysis
check "a rewrite has no facts to dump" fails 2 "is no analysis" Main.hs --dump-facts=simplify

warns_of_what_it_ends() {
    "$thunkwise" -Wall "$top/tests/page/Main.hs" 2>&1 >/dev/null | grep -F '[-Wthunk-chain]'
}
check "a leak is reported even if the optimiser ends it" warns_of_what_it_ends
