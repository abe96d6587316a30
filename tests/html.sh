#!/usr/bin/env bash
# The HTML report, in headless Chromium.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
cd "$scratch" || exit

cat >Main.hs <<'END'
data Box = Box Int deriving Show

total :: Bool -> Int -> Int -> [Int] -> Int
total wanted acc spare [] = if wanted then acc else 0
total wanted acc spare (x : xs) = total wanted (acc + x) spare xs

main :: IO ()
main = do
  putStrLn "</script><script>window.injected = 1</script><img src=x><!--"
  print (length "𝜆→", let after = Box 1 in after, total True 0 0 [1 .. 1000])
END

writes() {
    "$thunkwise" --quiet Main.hs >Plain.hs && "$thunkwise" --quiet Main.hs --report=one.html | cmp - Plain.hs &&
        "$thunkwise" check -w Main.hs --report=two.html && "$thunkwise" compare Main.hs --report=report.html &&
        [ "$(grep -c '</script>' report.html)" = 2 ] && ! grep -E 'https?:|@import|url\(' report.html
}
check "it stands alone, and leaves the output as it is" writes

browser=$(command -v chromium || command -v chromium-browser || command -v google-chrome)
if ! has_tool "$browser"; then
    skip "in a browser" "no chromium"
    exit
fi
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync "--user-data-dir=$scratch/profile")
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
{
    cat report.html
    echo "<script>window.output = '$(base64 -w 0 Plain.hs)'; {"
    cat "$top/tests/html.js"
    echo "}</script>"
} >driven.html
timeout 120 "$browser" "${flags[@]}" --dump-dom "file://$scratch/driven.html" >page 2>/dev/null

check "the page's script runs to its end" grep -x finished page
while IFS= read -r result; do
    check "${result#*: }" [ "${result%%:*}" = works ]
done < <(grep -E '^(works|FAILS): ' page)
