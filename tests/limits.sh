#!/usr/bin/env bash
# Past a limit comes a refusal at a position, also with little stack and memory. Within it, none.
# shellcheck source=tests/common.sh
. "$(dirname "$0")/common.sh"

cd "$scratch" || exit

# repeated COUNT TEXT: in the text, % is the number of the turn, and ^ that of the turn before.
repeated() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        numbered = text ~ /[%^]/
        for (i = 1; i <= count; i++) {
            line = text
            if (numbered) {
                while (at = index(line, "%")) line = substr(line, 1, at - 1) i substr(line, at + 1)
                while (at = index(line, "^")) line = substr(line, 1, at - 1) (i - 1) substr(line, at + 1)
            }
            printf "%s", line
        }
    }'
}

# The sanitisers reserve more address space than any limit allows.
confined() {
    (ulimit -s 256 && ulimit -t 60 && { [ -n "${SANITISED:-}" ] || ulimit -v "${kilobytes:-1000000}"; } &&
        exec "$thunkwise" "$@")
}

# ends STATUS PATTERN ARGUMENT...
ends() {
    local status=0
    confined "${@:3}" Main.hs >/dev/null 2>stderr || status=$?
    cut -c 1-200 stderr
    [ "$status" = "$1" ] && { [ -z "$2" ] || head -n 1 stderr | grep -qE "$2"; }
}

# refuses NAME TEXT SOURCE...
refuses() {
    printf '%s\n' "${@:3}" 'main = return ()' >Main.hs
    check "$1" ends 1 "^Main.hs:[0-9]+:[0-9]+: error: .*$2"
}

accepts() {
    printf '%s\n' "${@:2}" 'main = return ()' >Main.hs
    check "$1" ends 0 "" check -w --lint
}

# prints NAME SOURCE...: from Core, in little memory, and what is printed can be read again.
prints() {
    printf '%s\n' "${@:2}" 'main = return ()' >Main.hs
    check "$1" prints_and_reads
}

prints_and_reads() {
    ends 0 "" --quiet --passes= --from-core -o Out.hs && mv Out.hs Main.hs && ends 0 "" check -w
}

deep="nested more deeply"
refuses "100,000 parentheses" "$deep" "x = $(repeated 100000 '(')1$(repeated 100000 ')')"
refuses "100,000 lambdas" "$deep" "x = $(repeated 100000 '\\y -> ')1"
refuses "100,000 lets" "$deep" "x = $(repeated 100000 'let y = 1 in ')y"
refuses "100,000 arrows" "$deep" "x :: $(repeated 100000 'a -> ')a"

long="limit is 200000 levels"
refuses "a long chain" "$long" "x = $(repeated 210000 '1+')1"
refuses "a long chain in a long chain" "$long" "x = ($(repeated 110000 '1+')1)$(repeated 110000 '+1')"
refuses "a long list" "$long" "x = [$(repeated 210000 '1,')1]"
refuses "a long block" "$long" "x = do {$(repeated 210000 'x;')x}"
refuses "a long pattern" "$long" "($(repeated 210000 '_:')y) = []"
refuses "many arguments" "$long" "x = $(repeated 210000 'x ')"
refuses "many guards" "$long" "x $(repeated 210000 '| x = x ')"
refuses "many clauses" "$long" "$(repeated 210000 'f _ = 1\n')"
refuses "many updates" "$long" "data R = R {a :: R}" "f r = r$(repeated 210000 '{a=r}')"
refuses "a long chain of types" "$long" "{-# LANGUAGE TypeOperators #-}" "type T = $(repeated 210000 '()+')()" "data a + b"
refuses "many tokens" "limit is 4000000 tokens" "$(head -c 4100000 /dev/zero | tr '\0' ';')"
refuses "deep laziness" "nest at most" "f $(repeated 5000 '~(')x$(repeated 5000 ')') = x"

large="type here is too large"
refuses "a type that doubles at each let" "$large" "f x0 = $(repeated 30 'let x% = (x^, x^) in ')x30"
refuses "a type that squares at each function" "$large" "f0 x = (x, x)" "$(repeated 30 'f% x = f^ (f^ x)\n')"
refuses "a synonym that doubles" "$large" "type T0 = Int" "$(repeated 60 'type T% = (T^, T^)\n')"
refuses "a kind that doubles" "$large" "data K0" "$(repeated 60 'data K% f = K% (f K^ K^)\n')"

variables="too many type variables"
refuses "many type parameters" "$variables" "data T $(repeated 30000 'a% ')"
refuses "10,000 polymorphic lambdas" "$variables" "f = $(repeated 10000 '\\x% -> ')x1"
refuses "a signature with many variables" "$variables" "f :: $(repeated 10000 'a% -> ')()" "f = undefined"
refuses "inference inside inference" "without a signature nest" \
    "f x = $(repeated 5000 'let g y = y + ')x$(repeated 5000 ' in g 1')"
refuses "many constructors" "limit is 10000" "data T = C $(repeated 60000 '| C% ')deriving (Ord, Read)"
refuses "many fields" "limit is 2000" "data T = C $(repeated 60000 'Int ')deriving (Ord, Read)"
record="data R = R {$(repeated 1999 'a%, ')a0 :: Int}"
refuses "many updates of a wide record" "too many fields" "$record" "$(repeated 1000 'f% r = r {a% = 0}\n')"
refuses "many patterns of a wide record" "too many fields" "$record" "$(repeated 1000 'f% R {} = 0\n')"
refuses "many imports" "at most 2000 imports" "$(repeated 10000 'import Data.List as L%\n')"
refuses "a long context" "too many constraints" "$(repeated 2000 'class C% a where c% :: a -> Int\n')" \
    "f x = $(repeated 2000 'c% x + ')0"
refuses "a long chain of superclasses" "too many constraints" "class C0 a" \
    "$(repeated 2000 'class C^ a => C% a\n')" "f :: C2000 a => a" "f = f"

classes="{-# LANGUAGE FlexibleContexts, FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}"
refuses "a looping instance context" "nested instances" "$classes" "class C a where c :: a -> Int" \
    "instance C [[a]] => C [a]" "x = c \"\""
refuses "a looping dependency" "nested instances" "$classes" "class C a b | a -> b where c :: a -> b" \
    "instance C a b => C [a] [b]" "f x = [c [x], x]"
refuses "superclasses that double" "too many constraints" "$classes" "class C0 a" \
    "$(repeated 40 'class (C^ [a], C^ (Maybe a)) => C% a\n')"
refuses "macros that double" "expand too far" "{-# LANGUAGE CPP #-}" "#define A0 $(repeated 1000 '1+')1" \
    "$(repeated 40 '#define A% A^+A^\n')" "x = A40"

head -c 1000000 "$thunkwise" >Main.hs
check "a binary file" ends 1 "^Main.hs:1:1: error: .* binary"
echo 'main = print 1' | iconv -t UTF-16 >Main.hs
check "UTF-16" ends 1 "^Main.hs:1:1: error: .* UTF-16"
printf -- '-- A comment\rmain = print 1\r' >Main.hs
check "lines that end in CR" ends 1 "^Main.hs:1:1: error: .* CR alone"
cp "$top/tests/language/literate-bird.lhs" OLD.LHS
check "a literate file named in capitals" behaves "$top/tests/language/literate-bird" "$thunkwise" run OLD.LHS
rm Main.hs && ln -s /dev/zero Main.hs
check "an endless file" ends 1 "larger than the limit of 64 MB"
rm Main.hs

accepts "10,000 lets" "f x0 = $(repeated 10000 'let x% = not x^ in ')x10000"
accepts "50,000 elements" "x = [$(repeated 50000 '%,')0]"
accepts "10,000 operators" "x = $(repeated 10000 '%+')0"
accepts "a large type that is exported many times" "module Main ($(repeated 500 'T (..), ')main) where" \
    "data T = C $(repeated 9999 '| C% ')"
accepts "70,000 parentheses" "x = $(repeated 70000 '(')1$(repeated 70000 ')')"
accepts "a type that is 20,000 deep" "f $(repeated 20000 '(Just ')x$(repeated 20000 ')') = x"

list="f :: [Int] -> Int"
prints "5,000 cases that could be one pattern" "$list" \
    "f x = $(repeated 5000 'case x of {[] -> %; _ : x -> ')0$(repeated 5000 '}')"
prints "a list pattern of 10,000" "$list" "f [$(repeated 10000 'x%, ')y] = x1" "f _ = 0"
prints "10,000 guards that fall through" "$list" "f x $(repeated 10000 '| null x, sum x > % = % ')"
prints "50,000 comments on one line" "f :: IO ()" "f = do {$(repeated 50000 'f {- % -}; ')f}"
prints "10,000 strict lets" "{-# LANGUAGE BangPatterns #-}" "$list" \
    "f x = $(repeated 10000 'let !y% = x !! % in ')y1"

printf '%s\n' "f :: $(repeated 10000 'Int -> ')Int" "f = $(repeated 10000 '\\x% -> ')x1" 'main = seq f (print 1)' >Main.hs
check "10,000 lambdas are optimised" ends 0 "" --quiet

# Each is called twice, so copying a worker along with its wrapper would double the code each time.
printf '%s\n' "main = print (f 1, f 2)" "f :: Int -> Int" "f k = g100 k where" "  g0 x = x" \
    "$(repeated 100 '  g% x = if x > k then g^ (x - 1) else g^ (x + k)\n')" >Main.hs
check "100 local workers are not copied to their calls" test "$("$thunkwise" Main.hs --quiet | wc -l)" -lt 800

# Inlining `term` at a known function brings up `atom`, and that `term` again.
printf '%s\n' "data T = L Int | N T T" "term, atom :: (Int -> String) -> T -> String" "term f (L n) = f n" \
    "term f (N a b) = term f a ++ atom f b" "atom f (L n) = f n ++ f (n + 1)" \
    "atom f t = f 0 ++ term f t ++ f 1 ++ term f t" "shown t = term show t" \
    "main = mapM_ (putStrLn . shown) [L 1, N (L 2) (N (L 3) (L 4))]" >Main.hs
check "mutual recursion is not unrolled" test "$("$thunkwise" Main.hs --quiet | wc -l)" -lt 50

# A pattern that is too long to print as one still falls through to the next clause.
printf '%s\n' "f [$(repeated 300 '%, ')0] = 1" "f ($(repeated 300 'x% : ')_) | x1 > 5 = x300" "f _ = 3" \
    "main = print (map f [[1 .. 300] ++ [0], [1 .. 301], [6 .. 400], [6 .. 300 :: Int]])" >Long.hs
"$thunkwise" Long.hs --quiet --passes= --from-core -o Out.hs
check "long patterns keep their meaning" test "$("$thunkwise" run Out.hs)" = "[1,3,305,3]"

if [ -z "${SANITISED:-}" ]; then
    echo "main = print ($(repeated 190000 '1+')1)" >Main.hs
    for kilobytes in 60000 100000 200000; do
        check "a large program in $kilobytes KB" ends 70 "^thunkwise: error: out of memory for Main.hs, in the phase [a-z]"
    done
    seq 1000000 | sed 's/.*/x& = 1/' >Main.hs
    kilobytes=100000 check "no memory to parse in" ends 70 "for Main.hs, in the phase parse, rename$"
    echo "main = let xs = [1 ..] in print (sum xs, length xs)" >Main.hs
    kilobytes=200000 check "no memory to run in" ends 251 "no room for the heap$" run
fi
