# shellcheck shell=bash
# What the test scripts share. They print TAP, and run from the build directory.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034 # The scripts use it.
thunkwise=${THUNKWISE:-$PWD/thunkwise}
scratch=$(mktemp -d)
export LC_ALL=C.UTF-8
export XDG_CACHE_HOME=$scratch/cache
# The golden files are those of GHC 9.0, which thunkwise assumes when it finds no GHC. A script that
# hands GHC the output unsets this.
export THUNKWISE_GHC=none
tests_run=0
trap 'rm -rf "$scratch"; echo "1..$tests_run"' EXIT

# check NAME COMMAND...: one test, which passes if the command does.
check() {
    local name=$1 output
    shift
    tests_run=$((tests_run + 1))
    if output=$("$@" 2>&1 </dev/null); then
        echo "ok $tests_run - $name"
    else
        echo "not ok $tests_run - $name"
        head -n 30 <<<"$output" | sed 's/^/# /'
    fi
}

skip() {
    tests_run=$((tests_run + 1))
    echo "ok $tests_run - $1 # SKIP $2"
}

# Whether to use a slow tool. The sanitised run leaves them out, as it could not watch them.
has_tool() {
    [ -z "${SANITISED:-}" ] && command -v "$1" >/dev/null
}

# Prints the root module of each program in these folders of the project; with SAMPLED, of every
# other one.
programs_in() {
    local folder file
    for folder in "$@"; do
        for file in "$top/$folder"/[a-z]*.hs "$top/$folder"/*.lhs "$top/$folder"/*/Main.hs; do
            [ ! -f "$file" ] || echo "$file"
        done
    done | sed -n "1~$((${SAMPLED:-0} + 1))p"
}

# The path of a program without its suffix: NAME.stdout and the like stand beside it.
stem_of() {
    local stem=${1%/Main.hs}
    stem=${stem%.hs}
    echo "${stem%.lhs}"
}

# behaves STEM COMMAND...: given STEM.args and STEM.stdin, the command prints STEM.stdout, exits
# with STEM.exit, and traces no label more often than STEM.trace has it.
behaves() {
    local stem=$1 input=/dev/null expected=0 status=0 arguments=()
    shift
    [ ! -f "$stem.args" ] || mapfile -d '' arguments < <(xargs -r printf '%s\0' <"$stem.args")
    [ ! -f "$stem.stdin" ] || input=$stem.stdin
    [ ! -f "$stem.exit" ] || expected=$(cat "$stem.exit")
    (cd "$scratch" && timeout 300 "$@" "${arguments[@]}" <"$input" >stdout 2>stderr) || status=$?
    if [ "$status" != "$expected" ]; then
        echo "exit status $status, not $expected"
        cat "$scratch/stderr"
        return 1
    fi
    diff "$stem.stdout" "$scratch/stdout" || return
    [ -f "$stem.trace" ] || return 0
    ! comm -23 <(sort "$scratch/stderr") <(sort "$stem.trace") | sed 's/^/repeated work: /' | grep .
}

# matches_golden GOLDEN ACTUAL. `make golden` sets UPDATE_GOLDEN, to rewrite the golden files.
matches_golden() {
    [ -z "${UPDATE_GOLDEN:-}" ] || cp "$2" "$1"
    diff -u "$1" "$2"
}
