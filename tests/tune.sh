#!/usr/bin/env bash
# The tune command, with a GHC that builds scripts of known cost, and once with the real one.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
cd "$scratch" || exit

cat >Main.hs <<'END'
data Tree = Leaf | Node Tree Tree

grow :: Int -> Tree
grow depth = if depth <= 0 then Leaf else Node (grow (depth - 1)) (grow (depth - 2))

count :: Int -> Int -> Int
count 0 total = total
count n total = count (n - 1) (total + n)

main :: IO ()
main = do
  n <- readLn
  print (count n 0, case grow 3 of { Leaf -> 0; Node _ _ -> 1 :: Int })
END

# Its programs do as $WITH_WORKER says if their source has unboxed numbers, and else as $WITHOUT.
mkdir mock
cat >mock/ghc <<'END'
#!/bin/sh
for word; do
    [ "$previous" != -o ] || program=$word
    previous=$word
done
[ -n "$program" ] || exit 1
if grep -q 'Int#' "$word"; then action=$WITH_WORKER; else action=$WITHOUT; fi
printf '#!/bin/sh\nspin() { i=0; while [ $i -lt $1 ]; do i=$((i + 1)); done; }\n%s\n' "$action" >"$program"
chmod +x "$program"
END
printf '#!/bin/sh\nexit 1\n' >mock/valgrind
chmod +x mock/ghc mock/valgrind

# tunes WITH_WORKER WITHOUT PATTERN
tunes() {
    echo 10 | WITH_WORKER=$1 WITHOUT=$2 PATH=$scratch/mock:$PATH "$thunkwise" tune Main.hs -o Out.hs 2>said
    cat said
    grep -q -- "$3" said
}
keeps_the_faster() {
    tunes 'cat' 'spin 20000; cat' 'kept --target=ghc[ ,]' && grep -q 'Int#' Out.hs
}
refuses_another_result() {
    tunes 'echo other' 'spin 20000; cat' 'behaved differently' && ! grep -q 'Int#' Out.hs
}
stops_an_endless_run() {
    tunes 'while :; do :; done' 'cat' 'stopped as far slower' && ! grep -q 'Int#' Out.hs
}
check "it keeps what is faster" keeps_the_faster
check "it refuses what behaves differently" refuses_another_result
check "it stops what runs away" stops_an_endless_run

refuses() {
    local text=$1 status=0
    shift
    "$thunkwise" "$@" 2>said || status=$?
    cat said
    [ "$status" = 2 ] && grep -qF -- "$text" said
}
check "the input as output" refuses "is an input" tune Main.hs -o Main.hs
check "a wrong time" refuses "positive number" tune Main.hs --seconds=soon
check "damaged counters" refuses "cannot read the counters" Main.hs --counters=Main.hs

cat >Pruned.hs <<'END'
data Entry = Entry { key :: Int, weight :: Int, label :: Int }

size :: Int -> Int
size n = length (replicate n ())

entries :: Int -> [Entry]
entries n = if n <= 0 then [] else Entry n (size n) (size (n + 1)) : entries (n - 1)

main :: IO ()
main = print (sum [if key e > 98 then label e + weight e else weight e | e <- entries 100])
END
dares_only_what_is_entered() {
    "$thunkwise" run --stats=counters.json Pruned.hs &&
        "$thunkwise" Pruned.hs --quiet --target=ghc-O --enable=dare-total | grep 'label :: !' &&
        "$thunkwise" Pruned.hs --quiet --target=ghc-O --enable=dare-total --counters=counters.json |
        grep 'weight :: !.*label :: Int'
}
check "the counters spare a field that is seldom read" dares_only_what_is_entered

# Recovery from a crash rests on this.
disable_wins() {
    "$thunkwise" Pruned.hs --quiet --target=ghc-O --enable=dare-total --disable=dare-total |
        grep 'label :: Int'
}
check "a pass that is both enabled and disabled does not run" disable_wins

with_ghc() {
    echo 100000 | "$thunkwise" tune Main.hs --ghc=-O0 --seconds=8 -o Out.hs &&
        [ "$(echo 10 | "$thunkwise" run Out.hs)" = "(55,1)" ]
}
if has_tool ghc; then
    check "with GHC" with_ghc
else
    skip "with GHC" "ghc is not installed"
fi
