#!/usr/bin/env bash
# GHC builds the output, and it behaves as the input does. The programs take turns at the flags.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"
unset THUNKWISE_GHC

builds_and_behaves() {
    local stem=$1 file=$2 flag=$3 level=${4:--O0} folder heap=()
    folder=$(mktemp -d -p "$scratch")
    [ ! -f "$stem.heap" ] || heap=("GHCRTS=-A1m -M$(cat "$stem.heap")m")
    "$thunkwise" "$file" --quiet --lint "$flag" -o "$folder/Main.hs" &&
        ghc +RTS -A32m -RTS -v0 -w "$level" -dynamic -rtsopts -i -outputdir "$folder" -o "$folder/main" "$folder/Main.hs" &&
        behaves "$stem" env "${heap[@]}" "$folder/main"
}

# GHC's own counters show that the updates are gone.
pushes_fewer_update_frames() {
    local mode frames=()
    for mode in never always; do
        "$thunkwise" "$top/samples/by-name.hs" --quiet --by-name=$mode -o "$scratch/$mode.hs" &&
            ghc -v0 -O -ticky -rtsopts -outputdir "$scratch/$mode.d" -o "$scratch/$mode" "$scratch/$mode.hs" &&
            "$scratch/$mode" +RTS "-r$scratch/$mode.ticky" >/dev/null || return
        frames+=("$(awk '$2 == "UPDF_PUSHED_ctr" { print $1 }' "$scratch/$mode.ticky")")
    done
    echo "update frames: ${frames[0]} as thunks, ${frames[1]} by name"
    [ $((frames[1] * 2)) -lt "${frames[0]}" ]
}

# It allocates 0.4 MB, and at least 1.5 MB more for each function whose constant is not shared.
keeps_what_ghc_shares() {
    "$thunkwise" "$top/tests/optimised/floated-constants.hs" --quiet -o "$scratch/floated.hs" &&
        ghc -v0 -O -rtsopts -outputdir "$scratch/floated.d" -o "$scratch/floated" "$scratch/floated.hs" &&
        "$scratch/floated" +RTS "-t$scratch/floated.stats" >/dev/null &&
        [ "$(awk '$1 == "<<ghc:" { print $2 }' "$scratch/floated.stats")" -lt 1000000 ]
}

allocation_of() {
    "$@" +RTS "-t$scratch/stats" >>"$1.out" && awk '$1 == "<<ghc:" { print $2 }' "$scratch/stats"
}

# It compares each case by itself, so that no gain hides a loss.
allocates_no_more() {
    local file=$top/tests/optimised/left-to-ghc.hs target=$1 name before after status=0
    local build=(ghc -v0 -w -O -dynamic -rtsopts -outputdir)
    [ -x "$scratch/written" ] || "${build[@]}" "$scratch/written.d" -o "$scratch/written" "$file" || return
    "$thunkwise" "$file" --quiet --lint --target="$target" -o "$scratch/$target.hs" &&
        "${build[@]}" "$scratch/$target.d" -o "$scratch/$target" "$scratch/$target.hs" || return
    rm -f "$scratch/written.out"
    while read -r name; do
        before=$(allocation_of "$scratch/written" "$name" 500) &&
            after=$(allocation_of "$scratch/$target" "$name" 500) || return
        echo "$name: $before bytes as written, $after after"
        [ "$after" -le $((before + before / 20 + 16384)) ] || status=1
    done < <(sed -n 's/^    "\(.*\)" ->.*/\1/p' "$file")
    diff "$scratch/written.out" "$scratch/$target.out" && return $status
}

# A label shows each time that an invariant is computed, and an assertion that would fail is dropped.
keeps_invariants_out_of_loops() {
    local stem=$top/tests/optimised/invariants
    "$thunkwise" "$stem.hs" --quiet --lint -o "$scratch/invariants.hs" &&
        ghc -v0 -O -dynamic -outputdir "$scratch/invariants.d" -o "$scratch/invariants" "$scratch/invariants.hs" &&
        behaves "$stem" "$scratch/invariants"
}

# A label would change what GHC does with these, so the report must show it.
hoists_at_marked_lines() {
    local file=$top/tests/optimised/hidden-invariants.hs
    "$thunkwise" "$file" --quiet --lint --report="$scratch/hidden.txt" >/dev/null &&
        diff <(grep -n -e '-- hoisted$' "$file" | cut -d : -f 1) \
            <(sed -n 's/.*hs:\([0-9]*\):.*computes this once.*/\1/p' "$scratch/hidden.txt" | sort -nu)
}

# Only `trace` shows the order in which GHC takes the operands of `+#`.
keeps_operands_in_order() {
    cat >"$scratch/Order.hs" <<'END'
import Debug.Trace
data Tree = Leaf Int | Node Tree Tree
total :: Tree -> Int
total (Leaf n) = trace (show n) n
total (Node l r) = total l + total r
main = print (total (Node (Leaf 1) (Node (Leaf 2) (Leaf 3))))
END
    "$thunkwise" "$scratch/Order.hs" --quiet -o "$scratch/Ordered.hs" &&
        grep '+#' "$scratch/Ordered.hs" && [ "$(runghc "$scratch/Ordered.hs" 2>&1 | xargs)" = "1 2 3 6" ]
}

# GHC runs the strict bindings of one `let` from the last to the first.
reads_a_node_in_order() {
    cat >"$scratch/Node.hs" <<'END'
import Debug.Trace
data Tree = Leaf | Node Tree Int Tree
total :: Tree -> Int
total Leaf = 0
total (Node l x r) = total l + x + total r
leaf n = trace (show n) (Node Leaf n Leaf)
main = print (total (Node (leaf 1) (trace "2" 2) (leaf 3)))
END
    "$thunkwise" "$scratch/Node.hs" --quiet -o "$scratch/Nodes.hs" &&
        grep '+#' "$scratch/Nodes.hs" && [ "$(runghc "$scratch/Nodes.hs" 2>&1 | xargs)" = "1 2 3 6" ]
}

picks_forms_by_level() {
    local level
    "$thunkwise" "$top/samples/tailor-unoptimised.hs" --quiet -o "$scratch/Levels.hs" || return
    for level in -O0 -O; do
        ghc -v0 -w "$level" -c -ddump-rule-firings -outputdir "$scratch/levels$level" \
            "$scratch/Levels.hs" >"$scratch/fired$level" || return
    done
    grep 'under -O' "$scratch/fired-O" && ! grep 'under -O' "$scratch/fired-O0"
}

leaves_atomic_updates_alone() {
    printf 'import Data.IORef\nbump r = mapM_ (\\n -> atomicModifyIORef r (\\x -> (x + n, ()))) [1 .. 9 :: Int]\n%s\n' \
        'main = newIORef 0 >>= \r -> bump r >> readIORef r >>= print' >"$scratch/In.hs" &&
        "$thunkwise" "$scratch/In.hs" --quiet | grep 'atomicModifyIORef r'
}

# The bytecode has a BRK_FUN for each breakpoint. The few that are left run once.
interprets_with_fewer_breakpoints() {
    local stem=$top/samples/programs/lambda-normaliser file counts=()
    "$thunkwise" "$stem.hs" --quiet --target=interpreter -o "$scratch/Interpreted.hs" &&
        behaves "$stem" runghc --ghc-arg=-w "$scratch/Interpreted.hs" || return
    for file in "$stem.hs" "$scratch/Interpreted.hs"; do
        counts+=("$(ghc -w -e '()' -ddump-bcos "$file" | grep -c BRK_FUN)")
    done
    echo "breakpoints: ${counts[0]} before, ${counts[1]} after"
    [ $((counts[1] * 3)) -lt $((counts[0] * 2)) ]
}

# Its binds are compiled, so taking it apart or copying `mapM` would only add interpreted steps.
leaves_a_derived_monad_to_the_library() {
    cat >"$scratch/In.hs" <<'END'
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
import Control.Monad.State
newtype Count a = Count {unCount :: State Int a} deriving (Functor, Applicative, Monad, MonadState Int)

walk :: Int -> Count ()
walk n = get >>= \total -> mapM walk [0 .. n - 1] >>= \done -> put (total + length done)

main = print (execState (unCount (walk 9)) 0)
END
    "$thunkwise" "$scratch/In.hs" --quiet --target=interpreter >"$scratch/Derived.hs" &&
        grep -qw mapM "$scratch/Derived.hs" && ! grep -w StateT "$scratch/Derived.hs"
}

skips_breakpoints_in_an_action() {
    printf '%s\n' 'import Control.Monad.State' 'tick :: StateT Int IO ()' \
        'tick = forever (get >>= \n -> guard (n < 9) >> put (n + 1))' 'main = execStateT tick 0' >"$scratch/In.hs" &&
        "$thunkwise" "$scratch/In.hs" --quiet --target=interpreter | grep -F 'tick = case () of'
}

needs_only_containers() {
    printf 'import Data.Graph\ngraph = buildG (1, 2) []\nmain = print (vertices graph)\n' >"$scratch/In.hs" &&
        "$thunkwise" "$scratch/In.hs" --quiet -o "$scratch/Graph.hs" &&
        ghc -v0 -fno-code -hide-all-packages -package base -package containers "$scratch/Graph.hs"
}

# GHC generalises the shared `Right` branch, and would then generalise a function that ends in it.
signs_what_ends_in_a_jump() {
    cat >"$scratch/In.hs" <<'END'
import Data.Array.Unboxed

table :: Int -> Int -> Either (UArray Int Int) [Int]
table m n
  | m > 0 && rangeSize (0, n) >= 4 = Left (listArray (0, n) (iterate (* m) (1 :: Int)))
  | otherwise = Right (reverse (take n (iterate (+ m) n)))

main = mapM_ (print . either elems id . uncurry table) [(2, 5), (0, 5)] >> print (table 2 3)
END
    "$thunkwise" "$scratch/In.hs" --quiet -o "$scratch/Jump.hs" &&
        ghc -v0 -fno-code -XHaskell2010 "$scratch/Jump.hs"
}

# Binds are inlined, yet a project that depends on mtl alone still builds.
needs_only_mtl() {
    "$thunkwise" "$top/tests/language/monad-stack.hs" --quiet -o "$scratch/Mtl.hs" &&
        grep -q 'ReaderT (.* ->' "$scratch/Mtl.hs" &&
        ghc -v0 -fno-code -hide-all-packages -package base -package mtl "$scratch/Mtl.hs"
}

if ! has_tool ghc; then
    skip "GHC builds the output" "ghc is not installed"
    exit
fi
flags=(--target=ghc --from-core --by-name=always --target=ghc --target=interpreter)
turn=0
while read -r file; do
    stem=$(stem_of "$file")
    flag=${flags[turn++ % ${#flags[@]}]}
    check "${stem#"$top"/} $flag" builds_and_behaves "$stem" "$file" "$flag"
done < <(programs_in tests/{programs,traps} && SAMPLED=1 programs_in samples samples/programs tests/language)
while read -r file; do
    stem=$(stem_of "$file")
    check "${stem#"$top"/} --target=ghc-O" builds_and_behaves "$stem" "$file" --target=ghc-O -O
done < <(programs_in tests/data)
check "--by-name removes update frames" pushes_fewer_update_frames
check "fusion keeps what ghc -O shares" keeps_what_ghc_shares
check "what GHC does well under -O, it still does" allocates_no_more ghc
check "and also for ghc-O" allocates_no_more ghc-O
check "invariants stay out of loops under -O" keeps_invariants_out_of_loops
check "and so do those inside a callee or the library" hoists_at_marked_lines
check "unboxed operands keep their order" keeps_operands_in_order
check "a number in a node waits for the walk before it" reads_a_node_in_order
check "only -O turns the unoptimised forms back" picks_forms_by_level
check "atomic updates are not inlined" leaves_atomic_updates_alone
check "output for the interpreter has fewer breakpoints" interprets_with_fewer_breakpoints
check "also in an action over IO" skips_breakpoints_in_an_action
check "and keeps the library's code for a derived monad" leaves_a_derived_monad_to_the_library
check "no local function is left to infer a flexible context" signs_what_ends_in_a_jump
check "output for mtl needs no further package" needs_only_mtl
check "output for containers needs no further package" needs_only_containers
