/* Programs whose cost depends on a size. A loop's body mostly sees only its own variables, so that
 * most programs are linear; the others have an invariant in a loop. Nothing here fails. */
#include "tests/random/rules.h"

/* clang-format off */
static const Rule sort_rules[] = {
    {60, "Int", NULL}, {10, "Bool", NULL}, {10, "Double", NULL}, {12, "[Int]", NULL},
    {8, "(Int, Int)", NULL}, {0},
};

static const Rule simplest_rules[] = {
    {1, "Int", "($? :: Int)"},
    {1, "Size", "(3 :: Size)"},
    {1, "Bool", "True"},
    {1, "Double", "(0 :: Double)"},
    {1, "[Int]", "[1 .. <<Size>>]"},
    {1, "(a, b)", "(<<a>>, <<b>>)"},
    {0},
};

static const Rule term_rules[] = {
    /* Naming, forcing and choosing */
    {10, "b", "(let { $x = <<a>> } in <<b | $x :: a>>)"},
    {2, "b", "(let { !$x = <<a>> } in <<b | $x :: a>>)"},
    {2, "b", "(<<a>> `seq` <<b>>)"},
    {8, "a", "(if <<Bool>> then <<a>> else <<a>>)"},
    {3, "a", "(choose <<Bool>> <<a>> <<a>>)"},
    {1, "a", "(assert True <<a>>)"},
    {4, "c", "(case <<(Int, Int)>> of { ($x, $y) -> <<c | $x :: Int; $y :: Int>> })"},
    {3, "c", "(let { ($x, $y) = <<(Int, Int)>> } in <<c | $x :: Int; $y :: Int>>)"},
    {40, "(a, b)", "(<<a>>, <<b>>)"},

    /* Arithmetic, which reads its operands in one order or another */
    {30, "Int", "(<<Int>> + <<Int>>)"},
    {8, "Int", "(<<Int>> * 3 - <<Int>>)"},
    {8, "Int", "(<<Int>> `mod` 7)"},
    {4, "Int", "(max <<Int>> <<Int>>)"},
    {6, "Int", "(<<Size>> + 1)"},
    {8, "Int", "(secondFirst <<Bool>> <<Int>> <<Int>>)"},
    {4, "Int", "(pairBackwards <<(Int, Int)>>)"},
    {30, "Bool", "(<<Int>> < <<Int>>)"},
    {15, "Bool", "(even <<Int>>)"},
    {30, "Bool", "(<<Int>> `mod` 1000 == 999)"},
    {6, "Bool", "(<<Bool>> && <<Bool>>)"},
    {6, "Bool", "(not <<Bool>>)"},

    /* Streams */
    {30, "[Int]", "[$? .. <<Size>>]"},
    {8, "[Int]", "(upTo $? <<Size>>)"},
    {5, "[Int]", "(let { $g :: Int -> [Int]; $g $n | $n <= 0 = [] | <<Bool ! $n :: Int>> = $g ($n - 1) | otherwise = <<Int ! $n :: Int>> : $g ($n - 1) } in $g <<Size>>)"},
    {4, "[Int]", "(take <<Size>> (iterate (\\ !$x -> <<Int ! $x :: Int>>) 1))"},
    {10, "[Int]", "(let { $r = <<[Int]>> } in map (\\ $x -> <<Int ! $x :: Int>>) $r)"},
    {8, "[Int]", "(let { $r = <<[Int]>> } in filter (\\ $x -> <<Bool ! $x :: Int>>) $r)"},
    {5, "[Int]", "(let { $r = <<[Int]>> } in [<<Int ! $x :: Int; $y :: Int>> | $x <- $r, $y <- [$x, 2]])"},
    {6, "[Int]", "(<<[Int]>> ++ <<[Int]>>)"},
    {4, "[Int]", "(zipWith (+) <<[Int]>> <<[Int]>>)"},
    {4, "[Int]", "(take 3 <<[Int]>>)"},
    {4, "[Int]", "(drop (<<Size>> - 2) <<[Int]>>)"},
    {3, "[Int]", "(<<Int>> : <<[Int]>>)"},
    {2, "[Int]", "(sort <<[Int]>>)"},
    {2, "[Int]", "(reverse <<[Int]>>)"},
    {4, "[Int]", "(let { $g [] = []; $g ($x : $r) = let { $t = $g $r } in if <<Bool ! $x :: Int>> then $x : $t else $t } in $g <<[Int]>>)"},
    {4, "[Int]", "[$x | $x <- <<[Int]>>, all (\\ $y -> <<Bool ! $x :: Int; $y :: Int>>) (reverse [1, 2, 3])]"},

    /* Readers that stop early, and readers that go to the end */
    {14, "Int", "(first <<[Int]>>)"},
    {4, "Int", "(sum (take 3 <<[Int]>>))"},
    {14, "Bool", "(null <<[Int]>>)"},
    {6, "b", "(case <<[Int]>> of { [] -> <<b>>; $x : _ -> <<b | $x :: Int>> })"},
    {14, "Int", "(length <<[Int]>>)"},
    {8, "Int", "(foldl' (+) 0 <<[Int]>>)"},
    {6, "Int", "(case Gauge <<Int>> <<Int>> of { Gauge $x $y -> <<Int | $x :: Int; $y :: Int>> })"},
    {6, "Int", "(case foldl' (\\ (Gauge $s $t) $x -> Gauge ($s + 1) <<Int | $t :: Int; $x :: Int>>) (Gauge 0 0) <<[Int]>> of { Gauge $y _ -> $y })"},
    {4, "Int", "(sum <<[Int]>>)"},
    {4, "Int", "(count <<[Int]>>)"},
    {2, "Int", "(maximum (0 : <<[Int]>>))"},
    {2, "Int", "(sum (accumArray (+) 0 (0, 6 :: Int) ([($x `mod` 7, $x) | $x <- <<[Int]>>] ++ [(0, $y) | $y <- <<[Int]>>])))"},
    {6, "Bool", "(all (>= 0) <<[Int]>>)"},
    {6, "Bool", "(<<Int>> `elem` <<[Int]>>)"},
    {6, "Double", "(mean <<[Int]>>)"},
    {8, "(Int, Int)", "(let { $r = <<[Int]>> } in foldl' (\\ (!$s, !$t) $x -> ($s + 1, <<Int ! $t :: Int; $x :: Int>>)) (0, 0) $r)"},

    /* Two readers of one stream */
    {10, "Int", "(let { $r = <<[Int]>>; $t = length $r; $h = first $r } in <<Int ! $h :: Int>> + <<Int ! $t :: Int; $h :: Int>>)"},
    {6, "Int", "(let { $r = <<[Int]>>; $t = count $r } in if null $r then $t else $t + <<Int ! $t :: Int>>)"},
    {8, "Int", "(let { $r = <<[Int]>> } in secondFirst <<Bool>> <<Int ! (length $r) :: Int>> <<Int ! (first $r) :: Int>>)"},
    {6, "Int", "(let { $r = <<[Int]>>; $g $x $y = $y * 2 + <<Int ! $x :: Int; $y :: Int>> + $x } in $g (count $r) (first $r) + $g 1 2)"},
    {8, "(Int, Int)", "(let { $r = <<[Int]>> } in (length $r, first $r))"},

    /* Tail calls, by name and through other functions */
    {8, "Int", "(let { $r = <<[Int]>>; $g [] = 0; $g ($x : $y) = let { $t = $g $y } in if $x `mod` 1000 == 999 then <<Int ! $t :: Int; $x :: Int>> + $t else $t } in $g $r)"},
    {6, "Int", "(let { $r = <<[Int]>>; $g [] = 0; $g ($x : $y) = bumpIf <<Bool ! $x :: Int>> ($g $y) } in $g $r)"},
    {4, "a", "(let { $r = <<[Int]>>; $g [] = <<a>>; $g ($x : $y) = choose ($x < -9) <<a ! $x :: Int>> ($g $y) } in $g $r)"},
    {3, "Int", "(let { $r = <<[Int]>>; $g [] = 0; $g ($x : $y) = orElse (if $x < -9 then Just $x else Nothing) ($g $y) } in $g $r)"},
    {3, "a", "(let { $g :: <<:Int -> a>>; $g $n = if $n <= 0 then <<a>> else assert ($n > 0) ($g ($n - 1)) } in $g <<Size>>)"},
    {5, "Int", "(let { $r = <<[Int]>> } in foldr (\\ $x $t -> bumpIf <<Bool ! $x :: Int>> $t) 0 $r)"},
    {6, "Int", "(let { $r = <<[Int]>>; $g [] !$s = $s; $g ($x : $y) !$s = $g $y <<Int ! $s :: Int; $x :: Int>> } in $g $r <<Int>>)"},
    {5, "Int", "(let { $r = <<[Int]>>; $g [] $s = $s; $g ($x : $y) $s = $g $y ($s + <<Int ! $x :: Int>>) } in $g $r <<Int>>)"},
    {2, "Int", "(let { $g $n = if $n <= 0 then 0 else $h ($n - 1); $h $m = if <<Bool ! $m :: Int>> then $g $m else $g ($m - 1) } in $g <<Size>>)"},
    {3, "Int", "(let { $r = <<[Int]>> } in runST (do { $v <- newSTRef 0; forM_ $r (\\ $x -> modifySTRef' $v (+ <<Int ! $x :: Int>>)); readSTRef $v }))"},

    /* Invariants inside loops */
    {5, "Int", "(let { $r = <<[Int]>> } in sum [$x * <<Int ! $r :: [Int]>> | $x <- $r])"},
    {5, "Int", "(let { $r = <<[Int]>> } in sum [($x - sum $r) * <<Int ! $x :: Int>> | $x <- $r])"},
    {4, "Double", "(let { $r = <<[Int]>> } in sum [(fromIntegral $x - mean $r) ^ (2 :: Int) | $x <- $r])"},
    {5, "Int", "(let { $r = <<[Int]>> } in length (filter (\\ $x -> fromIntegral $x > mean $r) $r))"},
    {3, "Int", "(let { $n = <<Size>>; $g $i !$s = if $i > $n then $s else $g ($i + 1) ($s + <<Int ! (triangle $n) :: Int; $n :: Size>>) } in $g 1 0)"},
    {3, "Int", "(let { $r = <<[Int]>> } in sum (map (aboveEvens $r) $r))"},
    {3, "Int", "(let { $r = 0 : <<[Int]>> } in sum (map (\\ $x -> $x - minimum $r) $r))"},
    {3, "[Int]", "(let { $r = <<[Int]>> } in map (\\ $x -> $x - <<Int ! $r :: [Int]>>) $r)"},

    /* Zeros of both signs */
    {20, "Double", "(<<Double>> + <<Double>>)"},
    {20, "Double", "(minusZero <<Int>> + <<Double>>)"},
    {10, "Double", "(<<Double>> * <<Double>>)"},
    {6, "Double", "(<<Double>> - <<Double>>)"},
    {8, "Double", "(negate <<Double>>)"},
    {8, "Double", "(fromIntegral <<Int>> :: Double)"},
    {8, "Double", "(fromIntegral nought :: Double)"},
    {6, "Double", "(maximum [<<Double>>, <<Double>>, 0])"},
    {6, "Double", "(if <<Bool>> then 0 else <<Double>>)"},
    {4, "Double", "(-1.5 :: Double)"},
    {14, "Int", "(sign <<Double>>)"},

    /* Overloaded constants, which are made anew at each use */
    {2, "Int", "(let { $n = <<Size>> } in naturals !! $n + naturals !! ($n + 1))"},
    {3, "Int", "(let { $n = <<Size>> } in run ticks !! $n + run ticks !! ($n + 1))"},
    {2, "Int", "(let { $n = <<Size>> } in run tocks !! $n + run tocks !! ($n + 1))"},
    {2, "Int", "(let { $n = <<Size>> } in run beats !! $n + run beats !! ($n + 1))"},
    {0},
};

static const Rule function_rules[] = {
    {20, "[Int] -> a", "$f $r = <<a | $r :: [Int]>>"},
    {10, "Size -> a", "$f $n = <<a | $n :: Size>>"},
    {8, "Size -> [Int] -> Int", "$f $n $r\n  | <<Bool | $r :: [Int]; $n :: Size>> = <<Int | $t :: Int>>\n  | otherwise = <<Int | $t :: Int; $n :: Size>>\n  where $t = <<Int | $r :: [Int]>>"},
    {6, "[Int] -> Int", "$f [] = 0\n$f ($x : $r)\n  | <<Bool ! $x :: Int>> = <<Int ! $t :: Int; $x :: Int>>\n  | otherwise = $t\n  where $t = $f $r"},
    {4, "[Int] -> Int -> Int", "$f [] $s = $s\n$f ($x : $r) $s = $f $r <<Int ! $s :: Int; $x :: Int>>"},
    {4, "Size -> Double", "$f $n = let { $z = minusZero $n } in $z + <<Double ! $z :: Double>>"},
    {4, "Size -> Double", "$f $n = minusZero $n + (if <<Bool | $n :: Size>> then fromIntegral nought else <<Double>>)"},
    {0},
};

static const Rule result_rules[] = {
    {1, "Int", "print (<<Int>> :: Int)"},
    {1, "Bool", "print (<<Bool>> :: Bool)"},
    {1, "Double", "print (<<Double>> :: Double)"},
    {1, "[Int]", "print (foldl' (+) 0 (<<[Int]>> :: [Int]))"},
    {1, "(Int, Int)", "print (pairBackwards <<(Int, Int)>>)"},
    {0},
};

static const char header[] =
    "{-# LANGUAGE BangPatterns #-}\n"
    "module Main (main) where\n\n"
    "import Control.Exception (assert)\n"
    "import Control.Monad\n"
    "import Control.Monad.ST\n"
    "import Data.Array\n"
    "import Data.List (foldl', sort)\n"
    "import Data.STRef\n"
    "import System.Environment\n\n"
    "type Size = Int\n";

static const Support supports[] = {
    {"Gauge", "data Gauge = Gauge Int Int"},
    {"choose", "choose :: Bool -> a -> a -> a\nchoose c x y = if c then x else y"},
    {"secondFirst", "secondFirst :: Bool -> Int -> Int -> Int\nsecondFirst c x y\n"
                    "  | c = y * 10 + x + length (show x) + length (show y)\n"
                    "  | otherwise = y + x * 3 + length (show (x * y))"},
    {"pairBackwards", "pairBackwards :: (Int, Int) -> Int\n"
                      "pairBackwards (x, y) = y * 10 + x + length (show x) + length (show y)"},
    {"bumpIf", "bumpIf :: Bool -> Int -> Int\n"
               "bumpIf c rest = if c then rest + length (show rest) + length (show (rest * 2)) else rest"},
    {"orElse", "orElse :: Maybe Int -> Int -> Int\n"
               "orElse m rest = case m of { Just x -> x * x + length (show x) + length (show (x + 1)); Nothing -> rest }"},
    {"upTo", "upTo :: Int -> Int -> [Int]\nupTo i n = if i > n then [] else i : upTo (i + 1) n"},
    {"first", "first :: [Int] -> Int\nfirst [] = 0\nfirst (x : _) = x"},
    {"count", "count :: [Int] -> Int\ncount = go 0 where { go !n [] = n; go !n (_ : r) = go (n + 1) r }"},
    {"triangle", "triangle :: Int -> Int\ntriangle n = if n <= 0 then 0 else n + triangle (n - 1)"},
    {"aboveEvens", "aboveEvens :: [Int] -> Int -> Int\naboveEvens r x = x + length (filter even r)"},
    {"mean", "mean :: [Int] -> Double\nmean r = fromIntegral (sum r) / fromIntegral (1 + length r)"},
    {"minusZero", "minusZero :: Int -> Double\nminusZero n = if n < 0 then minusZero 0 else negate (fromIntegral n * 0)\n"
                  "{-# NOINLINE minusZero #-}"},
    {"nought", "nought :: Int\nnought = 0"},
    {"sign", "sign :: Double -> Int\nsign x = if x < 0 || isNegativeZero x then 1 else 2"},
    {"naturals", "naturals :: Num t => [t]\nnaturals = from 0"},
    {"beats", "beats :: (Monad m, Num t) => m [t]\nbeats = return (from 0)"},
    {"ticks tocks", "class Monad m => Clock m where\n"
                    "  ticks, tocks :: Num t => m [t]\n"
                    "  tocks = return (from 1)\n"
                    "instance Clock Action where ticks = return (from 0)"},
    {"Action beats", "newtype Action a = Action (() -> a)\n"
                     "run :: Action a -> a\nrun (Action f) = f ()\n"
                     "instance Functor Action where fmap = liftM\n"
                     "instance Applicative Action where { pure x = Action (const x); (<*>) = ap }\n"
                     "instance Monad Action where m >>= k = k (run m)"},
    {"naturals Action", "from :: Num t => t -> [t]\nfrom !t = t : from (t + 1)"},
    {0},
};
/* clang-format on */

const Grammar growth_grammar = {
    .sorts = sort_rules,
    .terms = term_rules,
    .simplest = simplest_rules,
    .functions = function_rules,
    .results = result_rules,
    .supports = supports,
    .header = header,
    .is_sized = true,
};
