#!/usr/bin/env bash
# A program that was written against a release keeps working: see tests/compatibility/released.txt.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

released=$top/tests/compatibility/released.txt
cd "$scratch" || exit
cp "$top/tests/compatibility/Main.hs" Main.hs
cat Main.hs >Copy.hs
echo 'main = print (1 + True)' >Wrong.hs
printf 'import System.Exit\nmain = exitWith (ExitFailure 3)\n' >Exits.hs

exits() {
    local expected=$1 status=0
    shift
    "$thunkwise" "$@" <Main.hs || status=$?
    echo "exit status $status"
    [ "$status" = "$expected" ]
}

is_a_pass() {
    "$thunkwise" passes | grep "^$1 " && "$thunkwise" Main.hs --quiet --passes="$1" --dump="$1"
}

is_a_warning() {
    "$thunkwise" check Main.hs 2>&1 | grep -F -- "-W$1" &&
        "$thunkwise" check Main.hs -w "-W$1" 2>&1 | grep -F -- "-W$1" &&
        ! "$thunkwise" check Main.hs "-Wno-$1" 2>&1 | grep -F -- "-W$1"
}

while read -r -a words; do
    case ${words[0]:-} in
    call) check "${words[*]}" exits "${words[@]:1}" ;;
    pass) check "${words[*]}" is_a_pass "${words[1]}" ;;
    optional) check "${words[*]}" exits 0 Main.hs --quiet --disable="${words[1]}" ;;
    warning) check "${words[*]}" is_a_warning "${words[1]}" ;;
    esac
done <"$released"

preprocesses() {
    "$thunkwise-pp" Main.hs Main.hs Out.hs --verbose --no-unbox && [ -s Out.hs ]
}
check "thunkwise-pp ORIGINAL INPUT OUTPUT" preprocesses
check "compare --ghc" grep -e '--ghc\[=FLAGS\]' <("$thunkwise" --help)

# has_fields KIND FILE ARGUMENT...
has_fields() {
    local kind=$1 file=$2
    shift 2
    "$thunkwise" "$@" >/dev/null || return
    jq -r 'paths as $path | ($path | map(if type == "number" then "[]" else "." + . end) | add)
        + " " + (getpath($path) | type)' "$file" >found
    ! sed -n "s/^$kind //p" "$released" | grep -vxFf found | sed 's/^/missing: /' | grep .
}

if command -v jq >/dev/null; then
    check "the report's fields" has_fields report r.json Main.hs --quiet --report=r.json
    check "the counters' fields" has_fields stats s.json run --stats=s.json Main.hs
    check "SARIF's fields" has_fields sarif r.sarif check --report=r.sarif Main.hs
else
    skip "JSON fields" "jq is not installed"
fi
