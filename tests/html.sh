#!/usr/bin/env bash
# The HTML report of a program of several modules, in headless Chromium.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
cd "$scratch" || exit

cp "$top"/tests/page/*.*hs .

writes() {
    "$thunkwise" --quiet Main.hs >Plain.hs && "$thunkwise" --quiet Main.hs --report=one.html | cmp - Plain.hs &&
        "$thunkwise" check -w Main.hs --report=two.html && "$thunkwise" compare Main.hs --report=report.html &&
        [ "$(grep -c '</script>' report.html)" = 2 ] && ! grep -E 'https?:|@import|url\(' report.html
}
check "it stands alone, and leaves the output as it is" writes

browser=$(command -v chromium || command -v chromium-browser || command -v google-chrome)
if ! has_tool "$browser" || ! has_tool jq; then
    skip "in a browser" "no chromium, or no jq"
    exit
fi
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync "--user-data-dir=$scratch/profile")
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
# The page as it is once its scripts have run.
browse() {
    timeout 120 "$browser" "${flags[@]}" --virtual-time-budget=10000 --dump-dom "file://$scratch/$1" 2>/dev/null
}

"$thunkwise" check -w Main.hs --report=report.json
{
    cat report.html
    echo "<script>{ const expected ="
    jq --rawfile output Plain.hs --argjson signatures "$(cat "$top"/tests/page/*.*hs | grep -c ' :: ')" \
        '{$output, $signatures, binders: [.binders[] | "\(.file):\(.line):\(.name)"]}' report.json |
        sed 's/</\\u003c/g'
    cat "$top/tests/page/drive.js"
    echo "}</script>"
} >driven.html
browse driven.html >page

check "the page's script runs to its end" grep -x finished page
while IFS= read -r result; do
    check "${result#*: }" [ "${result%%:*}" = works ]
done < <(grep -E '^(works|FAILS): ' page)

pairs_declarations() {
    env -u THUNKWISE_GHC "$thunkwise" check -w "$1" --report=kept.html &&
        printf '<script>{\n%s\n}</script>' "$(cat "$top/tests/page/pairs.js")" >>kept.html &&
        browse kept.html >page || return
    cat page
    grep -qx paired page
}
if has_tool ghc; then
    check "declarations are aligned in a module that is rewritten in place" pairs_declarations "$top/tests/packages/skipped.hs"
    check "and in a project" pairs_declarations "$top/tests/packages/project"
else
    skip "modules that keep their text" "no ghc"
fi
