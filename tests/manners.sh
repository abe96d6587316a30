#!/usr/bin/env bash
# Help, the man page, completion, colour, progress and diffs.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
cd "$scratch" || exit
cp "$top/tests/advice/leaks.hs" Main.hs
unset NO_COLOR
export TERM=xterm

check "--version" grep -E '^thunkwise [0-9.]+$' <("$thunkwise" --version)

fits() {
    "$thunkwise" --help >help && grep -q '^Examples:' help && ! grep '.\{81\}' help
}
check "--help has examples, and fits a terminal" fits

documents_everything() {
    local name
    for name in $("$thunkwise" --help | grep -oE '^  (--[a-z-]+|-W[a-z][a-z-]+)'); do
        grep -qF -- "${name//-/\\-}" "$top/docs/thunkwise.1" || { echo "the man page lacks $name" && return 1; }
        grep -qF -- "${name#-W}" "$top"/docs/*.md || { echo "the docs lack $name" && return 1; }
    done
    ! command -v groff >/dev/null || ! groff -man -ww -z "$top/docs/thunkwise.1" 2>&1 | grep .
}
check "the man page and the docs have every option" documents_everything

suggests() {
    "$thunkwise" "${@:2}" 2>&1 | grep -F "did you mean '$1'"
}
check "a mistyped command" suggests explain explian Main.hs
check "a mistyped name" suggests score explain Main.hs scoer
check "--colour" suggests --color check Main.hs --colour=never

# completes LINE WORDS
completes() {
    # shellcheck source=src/driver/completion/thunkwise
    . "$top/src/driver/completion/thunkwise"
    COMP_LINE=$1 COMP_POINT=${#1} _thunkwise "$thunkwise"
    echo "${COMPREPLY[*]}"
    [ "${COMPREPLY[*]}" = "$2" ]
}
check "completes commands" completes "thunkwise ex" "explain"
check "completes sources" completes "thunkwise check M" "Main.hs"
check "completes options" completes "thunkwise Main.hs --tar" "--target="
check "completes choices" completes "thunkwise Main.hs --target=i" "interpreter"
check "completes passes" completes "thunkwise Main.hs --disable=demand,wor" "demand,worker-wrapper"
check "completes warnings" completes "thunkwise check -Wno-th" "-Wno-thunk-chain"
check "completes functions" completes "thunkwise explain Main.hs fib" "fibonacci"

diff_applies() {
    "$thunkwise" --quiet "$1" >Out.hs && "$thunkwise" --quiet --diff "$1" >out.diff &&
        patch -s --binary -o Patched.hs "$1" out.diff && cmp Out.hs Patched.hs
}
printf 'main = print (foldl (+) 0 [1 .. 100 :: Int])' >Unended.hs
sed '1s/^/\xef\xbb\xbf/; s/$/\r/' "$top/samples/fuse.hs" >Windows.hs
for file in Unended.hs Windows.hs "$top"/samples/programs/{json-parser.hs,csv-report.hs,huffman.lhs}; do
    check "--diff of ${file##*/} gives the output" diff_applies "$file"
done

diffs_passes() {
    "$thunkwise" --quiet --diff --dump=worker-wrapper Main.hs 2>passes.diff >/dev/null &&
        [ "$(grep '^+++' passes.diff)" = '+++ after-worker-wrapper' ] && grep -q '^+.*Int#' passes.diff
}
check "--diff of a pass" diffs_passes

# On a terminal.
on_terminal() {
    script -qec "$*" /dev/null
}
has_colour() {
    "$@" 2>&1 | grep -q $'\e\\[3[0-9]m'
}
lacks_colour() {
    "$@" >said 2>&1 && grep -q warning said && ! grep $'\e' said
}
# The program waits for its input.
shows_progress() {
    echo 'main = getLine >>= putStrLn' >Wait.hs
    on_terminal "(sleep 1.6; echo) | ${thunkwise@Q} compare Wait.hs" >said &&
        grep -q 'thunkwise: running it as written (1 s)' said && grep -q $'\e\\[KThe behaviour' said
}
check "no colour in a pipe" lacks_colour "$thunkwise" check Main.hs
check "--color=always" has_colour "$thunkwise" fix --color=always Main.hs
if script --version >/dev/null 2>&1; then
    check "colour on a terminal" has_colour on_terminal "${thunkwise@Q} check Main.hs"
    check "NO_COLOR" lacks_colour on_terminal "NO_COLOR=1 ${thunkwise@Q} check --quiet Main.hs"
    check "progress on a terminal" shows_progress
else
    skip "a terminal" "no script"
fi
