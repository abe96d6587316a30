#!/usr/bin/env bash
# Runs the commands of docs/tutorial.md on its program. Each must print what the page shows, where
# `...` stands for any lines.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
mkdir "$scratch/bin" && ln -s "$thunkwise" "$scratch/bin/thunkwise"
PATH=$scratch/bin:$PATH
cd "$scratch" || exit

awk '/^```$/ { file = "" } file { print >file }
     /^```haskell/ { file = "Dice.hs" } /^```console/ { file = "step-" ++steps }' "$top/docs/tutorial.md"

prints_as_shown() {
    local printed part pattern="" words
    read -r -a words < <(head -n 1 "$1")
    printed=$("${words[@]:1}" 2>&1)$'\n'
    while IFS= read -r part; do
        if [ "$part" = ... ]; then pattern+='.*'; else pattern+=$(sed -E 's/[][*?+.|$^(){}\\]/\\&/g' <<<"$part")$'\n'; fi
    done < <(tail -n +2 "$1")
    echo "$printed"
    [[ $printed =~ ^$pattern$ ]]
}
for step in 1 2 3 4 5; do
    check "$(head -n 1 "step-$step")" prints_as_shown "step-$step"
done

stays_fixed() {
    sed -i 's/^tally ::/-- thunkwise: strict counts\n&/' Dice.hs && thunkwise check -Werror Dice.hs
}
check "the fixed program has no warning" stays_fixed
