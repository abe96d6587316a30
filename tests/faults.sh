#!/usr/bin/env bash
# Whatever goes wrong around thunkwise, it says so, and no file is damaged or lost.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

ln -s "$thunkwise" "$scratch/thunkwise-pp"
pp=$scratch/thunkwise-pp

# Every test starts in a folder that holds a program and the earlier results of each command.
prepare() {
    cd "$(mktemp -d -p "$scratch")" || return
    cat >Main.hs <<'END'
import Library
main = print (go one 5000)
  where
    go :: Int -> Int -> Int
    go total 0 = total
    go total n = go (total + n) (n - 1)
END
    printf 'module Library (one) where\none :: Int\none = 1\n' >Library.hs
    mkdir dumps
    echo earlier | tee Out.hs old.{txt,json,html,sarif} dumps/01-desugar.core >/dev/null
}

contents() {
    find . -type f -exec cksum {} + | sort
}

# harmless STATUS TEXT COMMAND...: it fails so, and leaves the folder exactly as it was.
harmless() {
    local expected=$1 text=$2 before said status=0
    shift 2
    before=$(contents)
    said=$("$@" 2>&1 >/dev/null) || status=$?
    echo "status $status: $said"
    diff <(echo "$before") <(contents) && [ "$status" = "$expected" ] && [[ $said == *"$text"* ]]
}

afresh() {
    prepare && "$@"
}

# Each way to write a file. The first word stands for the program.
writers=(
    "thunkwise Main.hs -o Out.hs"
    "thunkwise Main.hs --report=old.txt"
    "thunkwise Main.hs --report=old.html"
    "thunkwise Main.hs --dump=desugar --dump-dir=dumps"
    "thunkwise check Main.hs --report=old.sarif"
    "thunkwise explain Main.hs --report=old.json"
    "thunkwise run Main.hs --stats=old.json"
    "thunkwise fix --write Main.hs"
    "thunkwise-pp Main.hs Main.hs Out.hs"
)
ln -s "$thunkwise" "$scratch/thunkwise"
PATH=$scratch:$PATH

with_no_room() {
    (ulimit -f 0 && exec "$@")
}

# The folder is copied to a small file system of its own, which is then filled.
on_full_disk() {
    export -f harmless contents
    # shellcheck disable=SC2016 # The inner shell expands it.
    unshare -Urm bash -c 'mkdir ../disk-$$ && mount -t tmpfs -o size=256k none ../disk-$$ &&
        cp -r . ../disk-$$ && cd ../disk-$$ && { cat /dev/zero >filler 2>/dev/null; true; } &&
        harmless 2 "No space left" "$@"' - "$@"
}

# The kill comes when the new text is written, and not yet in its place.
killed_in_mid_write() {
    strace -f -o /dev/null -e trace=fsync -e inject=fsync:signal=KILL "$@"
}

for writer in "${writers[@]}"; do
    read -r -a words <<<"$writer"
    check "a limit on file size: $writer" afresh harmless 2 "File too large" with_no_room "${words[@]}"
    if unshare -Urm mount -t tmpfs none "$scratch" 2>/dev/null; then
        check "a full disk: $writer" afresh on_full_disk "${words[@]}"
    else
        skip "a full disk: $writer" "no private mounts"
    fi
    if strace -o /dev/null true 2>/dev/null; then
        check "a kill in mid-write: $writer" afresh harmless 137 "" killed_in_mid_write "${words[@]}"
    else
        skip "a kill in mid-write: $writer" "no strace"
    fi
done

into_closed_pipe() {
    local pipe
    exec {pipe}> >(:)
    wait $!
    "$@" >&"$pipe"
}

into_full_device() {
    "$@" >/dev/full
}

for printer in "Main.hs" "Main.hs --diff" "explain Main.hs" "fix Main.hs" "compare Main.hs" passes --help; do
    read -r -a words <<<"$printer"
    check "a closed pipe: $printer" afresh harmless 2 "Broken pipe" into_closed_pipe thunkwise "${words[@]}"
    check "a full stdout: $printer" afresh harmless 2 "No space left" into_full_device thunkwise "${words[@]}"
done

# linked NAME INPUT COMMAND...: the output NAME is another name for an input.
linked() {
    ln -f "$2" "$1" && harmless 2 "is an input" "${@:3}"
}

for input in Main.hs Library.hs; do
    check "-o is $input" afresh linked Out.hs $input thunkwise Main.hs -o Out.hs
    check "a report is $input" afresh linked old.txt $input thunkwise check Main.hs --report=old.txt
    check "compare's report is $input" afresh linked old.txt $input thunkwise compare Main.hs --report=old.txt
    check "the counters are $input" afresh linked old.json $input thunkwise run Main.hs --stats=old.json
    check "a dump is $input" afresh linked dumps/01-desugar.core $input thunkwise Main.hs --dump=desugar --dump-dir=dumps
    check "thunkwise-pp's output is $input" afresh linked Out.hs $input "$pp" Main.hs Main.hs Out.hs
done

with_include() {
    printf '{-# LANGUAGE CPP #-}\n#include "Out.hs"\n' >Main.hs
    echo 'main = print 1' >Out.hs
    "$@"
}

from_stdin() {
    "$@" <Main.hs
}

check "-o is an included file" afresh with_include harmless 2 "is an input" thunkwise Main.hs -o Out.hs
check "-o is the standard input" afresh harmless 2 "is an input" from_stdin thunkwise - -o Main.hs
check "two outputs are one file" afresh harmless 2 "two outputs" thunkwise Main.hs -o new.txt --report=./new.txt
check "-o is a folder" afresh harmless 2 "Is a directory" thunkwise Main.hs -o dumps

check "a missing cpp" afresh with_include harmless 2 "cannot run cpp" env PATH="$scratch" thunkwise Main.hs -o old.txt
check "no room for cpp's input" afresh with_include harmless 2 "File too large" with_no_room thunkwise Main.hs -o old.txt

unreadable_import() {
    rm Library.hs && mkdir Library.hs && "$@"
}

passes_through() {
    "$@" Main.hs Main.hs old.txt 2>&1 | grep 'left as written' && tail -n +2 old.txt | cmp - Main.hs
}

for command in "-o Out.hs" check explain run compare "fix --write"; do
    read -r -a words <<<"$command"
    check "an unreadable import: $command" afresh unreadable_import \
        harmless 2 "Main.hs:1:8: error: cannot read Library.hs" thunkwise "${words[@]}" Main.hs
done
check "an unreadable import: thunkwise-pp" afresh unreadable_import passes_through "$pp"
check "a missing cpp: thunkwise-pp" afresh with_include passes_through env PATH="$scratch" "$pp"

keeps_mode() {
    chmod 664 Main.hs && (umask 077 && thunkwise fix --write Main.hs) && grep -q '!total' Main.hs &&
        [ "$(stat -c %a Main.hs)" = 664 ]
}
check "a replaced file keeps its mode" afresh keeps_mode

keeps_links() {
    ln -s ../New.hs dumps/Link.hs && thunkwise Main.hs -o dumps/Link.hs && thunkwise Main.hs -o dumps/Link.hs &&
        [ -L dumps/Link.hs ] && grep -q main New.hs
}
check "a link stays a link, even to a new file" afresh keeps_links

appends() {
    thunkwise Main.hs -o /dev/stdout >>old.txt && grep -q earlier old.txt && grep -q main old.txt
}
check "-o /dev/stdout appends" afresh appends

read_only() {
    chmod a-w Main.hs && harmless 2 "Permission denied" thunkwise fix --write Main.hs
}
if [ "$(id -u)" != 0 ]; then
    check "a read-only file" afresh read_only
else
    skip "a read-only file" "root may write to it"
fi
