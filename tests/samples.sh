#!/usr/bin/env bash
# The output, report and dumps of each sample match the golden files. A sample's `-- flags:` line
# gives its options, and a sample named after a pass shows that pass.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

flags_of() {
    read -r -a flags < <(sed -n 's/^-- flags: //p' "$1")
}

is_golden() {
    local file=$1 name flags dumps=desugar,annotate-data,remove-updates suffix
    name=$(basename "$file" .hs)
    flags_of "$file"
    [ "$file" = "$name.hs" ] || dumps=annotate-data
    "$thunkwise" "$file" "${flags[@]}" --quiet --lint -o "$scratch/$name.hs" \
        --report="$scratch/$name.txt" --dump="$dumps" 2>"$scratch/$name.core" || return
    for suffix in hs txt core; do
        matches_golden "golden/$name.$suffix" "$scratch/$name.$suffix" || return
    done
}

needs_its_pass() {
    local pass=$1 flags
    flags_of "$pass.hs"
    "$thunkwise" "$pass.hs" "${flags[@]}" --quiet --lint --disable="$pass" -o "$scratch/without.hs" \
        --report="$scratch/without.txt" || return
    grep -q ": $pass: " "golden/$pass.txt" && ! grep ": $pass: " "$scratch/without.txt" &&
        ! cmp "golden/$pass.hs" "$scratch/without.hs"
}

cd "$top/samples" || exit
for file in *.hs programs/{edit-distance,json-parser}.hs; do
    check "$file" is_golden "$file"
done
# The memory analyses change no printed code; tests/memory.sh shows what they do.
for pass in $("$thunkwise" passes | cut -d ' ' -f 1 | grep -vx 'uniqueness\|recycle\|regions'); do
    [ ! -f "$pass.hs" ] || check "--disable=$pass" needs_its_pass "$pass"
done
