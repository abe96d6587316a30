#include "tests/random/rules.h"

/* clang-format off */
static const Rule sort_rules[] = {
    {40, "Int", NULL},      {4, "Bool", NULL},       {12, "[a]", NULL},     {12, "(a, b)", NULL},
    {16, "a -> b", NULL},   {4, "a -> b -> c", NULL}, {5, "Maybe a", NULL}, {3, "Tree a", NULL},
    {3, "Strict a b", NULL}, {3, "Wrap a", NULL},    {3, "Record a b", NULL}, {2, "Either a b", NULL},
    {2, "IO a", NULL},      {2, "State a", NULL},    {0},
};

static const Rule simplest_rules[] = {
    {1, "Int", "$?"},
    {1, "Bool", "True"},
    {1, "[a]", "[<<a>>]"},
    {1, "(a, b)", "(<<a>>, <<b>>)"},
    {1, "a -> b", "(\\ $x -> <<b | $x :: a>>)"},
    {1, "Maybe a", "(Just <<a>>)"},
    {1, "Tree a", "(Fork Tip <<a>> Tip)"},
    {1, "Strict a b", "(Strict <<a>> <<b>>)"},
    {1, "Wrap a", "(Wrap <<a>>)"},
    {1, "Record a b", "(Record <<a>> <<b>>)"},
    {1, "Either a b", "(Left <<a>>)"},
    {1, "IO a", "(return <<a>> :: <<:IO a>>)"},
    {1, "State a", "(return <<a>> :: <<:State a>>)"},
    {1, "a", "undefined"},
    {0},
};

static const Rule term_rules[] = {
    /* Observing evaluation */
    {60, "a", "(trace \"t$#\" <<a>>)"},
    {2, "a", "(error \"e$#\")"},
    {1, "a", "(error (show (<<Int>> :: Int)))"},
    {2, "a", "(if <<Bool>> then undefined else <<a>>)"},
    {10, "b", "(<<a>> `seq` <<b>>)"},
    {3, "b", "(<<a -> b>> $! <<a>>)"},
    {3, "b", "(let { !$x = <<a>> } in <<b | $x :: a>>)"},

    /* Sharing */
    {12, "b", "(let { $x = <<a>> } in <<b | $x :: a>>)"},
    {30, "b", "(let { $x = trace \"t$#\" <<a>> } in <<b | $x :: a>>)"},
    {8, "b", "(let { $x :: <<:a>>; $x = trace \"t$#\" <<a>> } in <<b | $x :: a>>)"},
    {5, "c", "(let { ($x, $y) = <<(a, b)>> } in <<c | $x :: a; $y :: b>>)"},
    {1, "c", "(let { $w@(Strict $x $y) = <<Strict a b>> } in <<c | $w :: Strict a b; $x :: a; $y :: b>>)"},
    {1, "b", "(let { ($x : $y) = <<[a]>> } in <<b | $x :: a; $y :: [a]>>)"},
    {1, "b", "(let { Just $x = <<Maybe a>> } in <<b | $x :: a>>)"},
    {3, "b", "(case <<a>> of { $x -> <<b | $x :: a>> })"},
    {2, "b", "(let { $p = (<<a>>, <<b | (fst $p) :: a>>) } in snd $p)"},

    /* Using every part, or one part twice */
    {50, "Int", "(let { $x = trace \"t$#\" <<a>> } in <<Int | $x :: a>> + <<Int | $x :: a>>)"},
    {20, "b", "(let { $x = trace \"t$#\" <<a>> } in <<Int | $x :: a>> `seq` <<b | $x :: a>>)"},
    {25, "Int", "(case <<(a, b)>> of { ($x, $y) -> <<Int | $x :: a>> + <<Int | $y :: b>> })"},
    {8, "Int", "(case <<Strict a b>> of { Strict $x $y -> <<Int | $x :: a>> + <<Int | $y :: b>> })"},
    {15, "Int", "(sum (map (\\ $x -> <<Int | $x :: a>>) <<[a]>>))"},
    {30, "Int", "(let { $r = <<[a]>> } in sum [<<Int | $x :: a>> | $x <- $r])"},
    {25, "Int", "(let { $g = <<a -> b>> } in case ($g <<a>>, $g <<a>>) of { ($x, $y) -> <<Int | $x :: b>> + <<Int | $y :: b>> })"},
    {25, "Int", "(let { $g $x $y = <<Int | $x :: a; $y :: b>>; $h = $g (trace \"t$#\" <<a>>) } in $h <<b>> + $h <<b>>)"},
    {10, "Int", "(let { $t = trace \"t$#\" <<a>>; $g $n = if $n <= (0 :: Int) then <<Int | $t :: a>> else $g ($n - 1) + <<Int | ($g 0) :: Int>> } in $g $?)"},
    {8, "Int", "(let { $t = trace \"t$#\" <<a>>; $c = <<Int | $t :: a>> : $d; $d = map (+ 1) $c } in sum (take 3 $c))"},
    {5, "b", "(let { $g $x $y = <<c | $x :: a; $y :: d>> } in $g <<a>> `seq` <<b | $g :: a -> d -> c>>)"},

    /* Functions */
    {90, "a -> b", "(\\ $x -> <<b | $x :: a>>)"},
    {60, "a -> b -> c", "(\\ $x $y -> <<c | $x :: a; $y :: b>>)"},
    {25, "a -> b", "(let { $t = trace \"t$#\" <<c>> } in \\ $x -> <<b | $x :: a; $t :: c>>)"},
    {10, "a -> b", "(\\ !$x -> <<b | $x :: a>>)"},
    {5, "a -> b", "(\\ _ -> <<b>>)"},
    {5, "a -> b", "(const <<b>>)"},
    {10, "a -> c", "(<<b -> c>> . <<a -> b>>)"},
    {15, "b -> c", "(<<a -> b -> c>> <<a>>)"},
    {4, "a -> c", "(flip <<a -> b -> c>> <<b>>)"},
    {5, "a -> a", "id"},
    {20, "a -> a", "(twice <<a -> a>>)"},
    {30, "Int -> Int", "(+ <<Int>>)"},
    {40, "(a, b) -> c", "(\\ ($x, $y) -> <<c | $x :: a; $y :: b>>)"},
    {20, "(a, b) -> c", "(\\ ~($x, $y) -> <<c | $x :: a; $y :: b>>)"},
    {10, "(a, b) -> c", "(uncurry <<a -> b -> c>>)"},
    {30, "b -> Strict a b", "(Strict <<a>>)"},
    {30, "b -> (a, b)", "((,) <<a>>)"},
    {20, "[a] -> [b]", "(map <<a -> b>>)"},
    {8, "b", "(<<a -> b>> <<a>>)"},
    {3, "c", "(<<a -> b -> c>> <<a>> <<b>>)"},
    {2, "b", "(apply <<a -> b>> <<a>>)"},
    {2, "a", "(twice <<a -> a>> <<a>>)"},
    {10, "b", "(let { $g $x = <<c | $x :: a>> } in <<b | $g :: a -> c>>)"},
    {5, "b", "(let { $g :: <<:a -> d -> c>>; $g $x $y = <<c | $x :: a; $y :: d>> } in <<b | $g :: a -> d -> c>>)"},
    {4, "b", "(let { $g ($x, $y) = <<c | $x :: a; $y :: d>> } in <<b | $g :: (a, d) -> c>>)"},
    {4, "b", "(let { $j $x = <<b | $x :: a>> } in if <<Bool>> then $j <<a>> else <<b | $j :: a -> b>>)"},
    {4, "b", "(let { $g = <<a -> c -> b>> <<a>> } in <<b | $g :: c -> b>>)"},
    {20, "Int", "(let { $g = <<a -> Int>> } in $g <<a>> + $g <<a>>)"},
    {2, "b", "(let { $k $x _ = $x } in $k <<b>> ($k <<a>> <<c>>))"},

    {3, "b", "(case (if <<Bool>> then Just <<a -> b>> else Nothing) of { Just $g -> $g <<a>>; Nothing -> <<b>> })"},
    {3, "c", "(let { $g $x = if <<Bool>> then Just $! Strict $x <<b>> else Nothing; $k $m = case $g $m of { Just (Strict $y $z) -> <<c | $y :: a; $z :: b>>; Nothing -> <<c | ($g $m) :: Maybe (Strict a b)>> } } in $k <<a>>)"},

    {4, "Int", "(case trace \"t$#\" <<a>> : trace \"t$#\" <<[a]>> of { $w@($x : $r) -> if <<Bool | $x :: a>> then <<Int | $w :: [a]>> else <<Int | $r :: [a]; $x :: a>> })"},
    {4, "[a]", "(let { $g [] = []; $g $w@($x : $r) = if <<Bool | $x :: a>> then <<[a] | $w :: [a]; $r :: [a]>> else $g $r } in $g <<[a]>>)"},

    {4, "Int", "(let { $w = trace \"t$#\" <<[[a]]>> } in case $w of { ($x : $y : $r) | <<Bool | $x :: [a]>> -> <<Int | $y :: [a]; $r :: [[a]]; $x :: [a]>>; _ -> <<Int | $w :: [[a]]>> })"},
    {4, "Int", "(let { $w = (<<a>>, (trace \"t$#\" <<b>>, <<c>>)) } in case $w of { ($x, ($y, _)) -> if <<Bool | $y :: b>> then <<Int | $y :: b; $x :: a>> else <<Int | $w :: (a, (b, c)); (fst (snd $w)) :: b>> })"},

    /* Recursion */
    {3, "Int", "(let { $x = trace \"t$#\" <<Int>> } in ordered $? $x (<<Int | $x :: Int>> + $x))"},
    {3, "Int", "(let { $x = trace \"t$#\" <<Int>> } in if ordered <<Int>> $x 1 > 0 then <<Int | $x :: Int>> else $x + 1)"},
    {4, "Int", "(let { $x = trace \"t$#\" <<Int>> } in case (if <<Bool | $x :: Int>> then $x else <<Int>>) of { 0 -> <<Int | $x :: Int>>; _ -> readTwice <<Bool | $x :: Int>> $x })"},
    {4, "Int", "(total (firstOf $? (upwards (trace \"t$#\" <<Int>>))))"},
    {2, "Int", "(case upwards <<Int>> of { $x : $r@($y : _) -> <<Int | $x :: Int; $y :: Int; (total (firstOf 2 $r)) :: Int>> })"},
    {4, "Int", "(let { $g :: Int -> [Int]; $g $n | $n <= 0 = [] | <<Bool | $n :: Int>> = $g ($n - 1) | otherwise = <<Int | $n :: Int>> : $g ($n - 1); $r = $g $? } in <<Int | $r :: [Int]; (total $r) :: Int>>)"},
    {3, "Int", "(case couple <<Int>> <<Int>> of { (($x, $y), ($z, _)) -> <<Int | $x :: Int; $y :: Int; $z :: Int>> })"},
    {3, "Int", "(relay <<Int>> (trace \"t$#\" <<Int>>))"},
    {3, "a", "(let { $g [] $s = $s; $g ($h : $r) $s = $g $r ($h (trace \"t$#\" $s)) } in $g [(\\ !$x -> <<a | $x :: a>>), <<a -> a>>] <<a>>)"},
    {5, "b", "(let { $g [] = <<b>>; $g ($x : $r) = <<b | $x :: a; $r :: [a]; ($g $r) :: b>> } in $g <<[a]>>)"},
    {5, "b", "(let { $g [] $s = <<b | $s :: c>>; $g ($x : $r) $s = $g $r <<c | $x :: a; $s :: c>> } in $g <<[a]>> <<c>>)"},
    {5, "b", "(let { $g :: <<:Int -> a -> b>>; $g $n $s | $n <= 0 = <<b | $s :: a>> | otherwise = <<b | $n :: Int; $s :: a; ($g ($n - 1)) :: a -> b>> } in $g $? <<a>>)"},
    {4, "b", "(let { $g :: <<:Int -> b>>; $g 0 = <<b>>; $g $n = if <<Bool | $n :: Int>> then <<b | $n :: Int>> else $g ($n - 1) } in <<b | ($g 2) :: b; ($g 1) :: b>>)"},
    {2, "b", "(let { $g $n $x $y = if $n <= (0 :: Int) then <<b | $x :: a; $y :: a>> else $g ($n - 1) $y <<a | $x :: a>> } in $g $? <<a>> <<a>>)"},
    {2, "b", "(let { $g $n $x = if $n <= (0 :: Int) then <<b | $x :: a>> else $h ($n - 1) <<c | $x :: a>>; $h $m $y = <<b | $y :: c; ($g $m) :: a -> b>> } in $g $? <<a>>)"},
    {2, "b", "(let { $g $n $k = if $n <= (0 :: Int) then $k <<a>> else $g ($n - 1) (\\ $x -> <<b | $x :: a; $k :: a -> b>>) } in $g $? <<a -> b>>)"},
    {3, "b", "(let { $g Tip = <<b>>; $g (Fork $l $x $r) = <<b | $x :: a; ($g $l) :: b; ($g $r) :: b>> } in $g <<Tree a>>)"},
    {12, "[a]", "(let { $g $n = if $n <= (0 :: Int) then <<[a]>> else <<a | $n :: Int>> : $g ($n - 1) } in $g $?)"},
    {6, "[a]", "(let { $c = <<a>> : map <<a -> a>> $c } in take $? $c)"},
    {4, "[a]", "(let { $c = <<a>> : $d; $d = <<a>> : $c } in take 3 $c)"},

    /* Numbers and truth */
    {10, "Int", "$?"},
    {110, "Int", "(<<Int>> + <<Int>>)"},
    {15, "Int", "(<<Int>> - <<Int>>)"},
    {8, "Int", "(<<Int>> * 3)"},
    {5, "Int", "(<<Int>> `div` <<Int>>)"},
    {5, "Int", "(max <<Int>> (<<Int>> :: Int))"},
    {3, "Int", "(truncate (fromIntegral (<<Int>> :: Int) * 1.5 :: Double))"},
    {90, "Bool", "((<<Int>> :: Int) < <<Int>>)"},
    {40, "Bool", "(even <<Int>>)"},
    {20, "Bool", "(<<Bool>> && <<Bool>>)"},
    {20, "Bool", "(<<Bool>> || <<Bool>>)"},
    {10, "Bool", "(not <<Bool>>)"},
    {10, "Bool", "False"},
    {5, "Bool", "((<<(Int, Bool)>> :: (Int, Bool)) == <<(Int, Bool)>>)"},
    {18, "a", "(if <<Bool>> then <<a>> else <<a>>)"},
    {5, "a", "(case <<Int>> of { 0 -> <<a>>; 1 -> <<a>>; $n -> <<a | $n :: Int>> })"},
    {3, "a", "(case <<Int>> of { $n | <<Bool | $n :: Int>> -> <<a | $n :: Int>>; _ -> <<a>> })"},

    /* Classes */
    {25, "Int", "(probe (<<p>> :: <<:p>>))"},
    {4, "p", "(blend (<<p>> :: <<:p>>) <<p>>)"},

    /* Products */
    {150, "(a, b)", "(<<a>>, <<b>>)"},
    {30, "(a, a)", "(duplicate <<a>>)"},
    {14, "c", "(case <<(a, b)>> of { ($x, $y) -> <<c | $x :: a; $y :: b>> })"},
    {4, "c", "(case <<(a, b)>> of { $w@($x, _) -> <<c | $w :: (a, b); $x :: a>> })"},
    {2, "c", "(case <<(a, b)>> of { (!$x, $y) -> <<c | $x :: a; $y :: b>> })"},
    {5, "a", "(fst <<(a, b)>>)"},
    {5, "b", "(snd <<(a, b)>>)"},
    {150, "Strict a b", "(Strict <<a>> <<b>>)"},
    {4, "c", "(case <<Strict a b>> of { Strict $x $y -> <<c | $x :: a; $y :: b>> })"},
    {150, "Wrap a", "(Wrap <<a>>)"},
    {3, "b", "(case <<Wrap a>> of { Wrap $x -> <<b | $x :: a>> })"},
    {2, "a", "(unwrap <<Wrap a>>)"},
    {120, "Record a b", "(Record { near = <<a>>, far = <<b>> })"},
    {40, "Record a b", "(<<Record c b>> { near = <<a>> })"},
    {2, "a", "(near <<Record a b>>)"},
    {2, "b", "(far <<Record a b>>)"},
    {2, "c", "(case <<Record a b>> of { $w@Record { far = $y } -> <<c | $w :: Record a b; $y :: b>> })"},

    /* Sums */
    {120, "Maybe a", "(Just <<a>>)"},
    {30, "Maybe a", "Nothing"},
    {15, "Maybe b", "(fmap <<a -> b>> <<Maybe a>> :: <<:Maybe b>>)"},
    {15, "Maybe b", "(do { $x <- <<Maybe a>>; <<Maybe b | $x :: a>> } :: <<:Maybe b>>)"},
    {15, "Maybe a", "(lookup (<<Int>> :: Int) <<[(Int, a)]>>)"},
    {7, "b", "(case <<Maybe a>> of { Nothing -> <<b>>; Just $x -> <<b | $x :: a>> })"},
    {2, "b", "(case <<Maybe a>> of { Just $x | <<Bool | $x :: a>> -> <<b | $x :: a>>; $w -> <<b | $w :: Maybe a>> })"},
    {2, "b", "(maybe <<b>> <<a -> b>> <<Maybe a>>)"},
    {80, "Either a b", "(Left <<a>>)"},
    {80, "Either a b", "(Right <<b>>)"},
    {3, "c", "(case <<Either a b>> of { Left $x -> <<c | $x :: a>>; Right $y -> <<c | $y :: b>> })"},
    {1, "c", "(either <<a -> c>> <<b -> c>> <<Either a b>>)"},
    {2, "c", "(case (<<[a]>>, <<Maybe b>>) of { ([], _) -> <<c>>; ($x : _, Just $y) -> <<c | $x :: a; $y :: b>>; ($r, _) -> <<c | $r :: [a]>> })"},
    {120, "Tree a", "(Fork <<Tree a>> <<a>> <<Tree a>>)"},
    {30, "Tree a", "(let { $t = <<Tree a>> } in Fork $t <<a>> $t)"},
    {10, "Tree a", "Tip"},
    {30, "Tree b", "(fmap <<a -> b>> <<Tree a>> :: <<:Tree b>>)"},
    {3, "b", "(case <<Tree a>> of { Tip -> <<b>>; Fork $l $x $r -> <<b | $l :: Tree a; $x :: a; $r :: Tree a>> })"},

    /* Lists */
    {60, "[a]", "(<<a>> : <<[a]>>)"},
    {50, "[a]", "[<<a>>, <<a>>]"},
    {20, "[a]", "[<<a>>, <<a>>, <<a>>]"},
    {8, "[a]", "[]"},
    {40, "[Int]", "[1 .. <<Int>> `mod` 4 + 1]"},
    {25, "[b]", "(map <<a -> b>> <<[a]>>)"},
    {12, "[b]", "(mapEach <<a -> b>> <<[a]>>)"},
    {12, "[a]", "(filter <<a -> Bool>> <<[a]>>)"},
    {12, "[a]", "(<<[a]>> ++ <<[a]>>)"},
    {8, "[a]", "(replicate $? <<a>>)"},
    {6, "[a]", "(reverse <<[a]>>)"},
    {6, "[a]", "(take $? <<[a]>>)"},
    {4, "[a]", "(drop 1 <<[a]>>)"},
    {4, "[a]", "(takeWhile <<a -> Bool>> <<[a]>>)"},
    {5, "[a]", "(take $? (iterate <<a -> a>> <<a>>))"},
    {3, "[a]", "(take 3 (cycle (<<a>> : <<[a]>>)))"},
    {3, "[b]", "(scanl <<b -> a -> b>> <<b>> <<[a]>>)"},
    {6, "[c]", "(zipWith <<a -> b -> c>> <<[a]>> <<[b]>>)"},
    {20, "[(a, b)]", "(zip <<[a]>> <<[b]>>)"},
    {5, "[b]", "(concatMap <<a -> [b]>> (<<[a]>> :: <<:[a]>>))"},
    {12, "[b]", "[<<b | $x :: a>> | $x <- <<[a]>>, <<Bool | $x :: a>>]"},
    {6, "[c]", "[<<c | $x :: a; $y :: b>> | $x <- <<[a]>>, $y <- <<[b] | $x :: a>>]"},
    {3, "[b]", "[<<b | $x :: a; $y :: c>> | Just $x <- <<[Maybe a]>>, let { $y = <<c | $x :: a>> }]"},
    {5, "[a]", "(buildList (\\ $c $n -> $c <<a>> (foldr $c $n (<<[a]>> :: <<:[a]>>))))"},
    {40, "([a], [a])", "(span <<a -> Bool>> <<[a]>>)"},
    {12, "b", "(case <<[a]>> of { [] -> <<b>>; $x : $r -> <<b | $x :: a; $r :: [a]>> })"},
    {2, "b", "(case <<[a]>> of { $w@(_ : $y : _) -> <<b | $w :: [a]; $y :: a>>; _ -> <<b>> })"},
    {1, "b", "(case <<[a]>> of { $x : _ -> <<b | $x :: a>> })"},
    {2, "a", "(head <<[a]>>)"},
    {5, "b", "(foldr <<a -> b -> b>> <<b>> (<<[a]>> :: <<:[a]>>))"},
    {3, "b", "(foldl <<b -> a -> b>> <<b>> (<<[a]>> :: <<:[a]>>))"},
    {2, "b", "(foldl' <<b -> a -> b>> <<b>> (<<[a]>> :: <<:[a]>>))"},
    {2, "b", "(foldEach <<a -> b -> b>> <<b>> <<[a]>>)"},
    {2, "b", "(foldr (\\ $x $k $s -> <<b | $x :: a; $k :: c -> b; $s :: c>>) <<c -> b>> (<<[a]>> :: <<:[a]>>) <<c>>)"},
    {15, "Int", "(length (<<[a]>> :: <<:[a]>>))"},
    {25, "Int", "(sum (<<[Int]>> :: [Int]))"},
    {15, "Bool", "(null (<<[a]>> :: <<:[a]>>))"},
    {10, "Bool", "(any <<a -> Bool>> (<<[a]>> :: <<:[a]>>))"},

    /* Shapes that fusion, shortcut and order look for */
    {25, "[Int]", "(take 4 [<<Int>>, <<Int>> .. <<Int>> :: Int])"},
    {15, "[Int]", "[$?, 5 .. <<Int>> `mod` 20 :: Int]"},
    {10, "[Int]", "[9, $? .. <<Int>> `mod` 5 :: Int]"},
    {8, "[Int]", "[maxBound - 4 - $?, maxBound - 2 .. maxBound - <<Int>> `mod` 3 :: Int]"},
    {20, "Int", "(sum [<<Int | $x :: Int>> | $x <- take 4 [<<Int>>, <<Int>> .. <<Int>> :: Int]])"},
    {4, "[a]", "(concat (<<[[a]]>> :: <<:[[a]]>>))"},
    {4, "[b]", "(zipWith <<Int -> a -> b>> [($? :: Int) ..] <<[a]>>)"},
    {6, "Int", "(maximum (<<Int>> : <<[Int]>>) :: Int)"},
    {10, "Bool", "(all <<a -> Bool>> (<<[a]>> :: <<:[a]>>))"},
    {10, "Bool", "((<<Int>> :: Int) `elem` (<<[Int]>> :: [Int]))"},
    {20, "Int", "(total (countDown <<Int -> Int>> $?))"},
    {15, "Int", "(total (mapEach <<a -> Int>> <<[a]>>))"},
    {15, "Int", "(totalUntil <<Int>> (keepEach <<Int -> Bool>> <<[Int]>>))"},
    {15, "Int", "(weigh <<a -> Int>> (grow <<a -> a>> $? <<a>>))"},
    {4, "[a]", "(keepEach <<a -> Bool>> (mapEach <<b -> a>> <<[b]>>))"},
    {3, "[a]", "(leftEdge (grow <<a -> a>> $? <<a>>))"},
    {20, "Int", "(total (ratios <<Int>> $?))"},
    {10, "Int", "(totalUntil <<Int>> (ratios <<Int>> $?))"},
    {20, "[Int]", "(ratios <<Int>> $?)"},
    {25, "Int", "(let { $g :: Int -> [Int]; $g $n = if $n <= 0 then <<[Int]>> else trace \"t$#\" (12 `div` ($n - $?)) : $g ($n - 1); $r = $g $? } in <<Int | $r :: [Int]; (total $r) :: Int; (sum $r) :: Int>> + <<Int | $r :: [Int]; (total $r) :: Int>>)"},
    {3, "b", "(let { $g :: <<:[Tree a] -> b -> b>>; $g [] $s = $s; $g ($t : $r) $s = case $t of { Tip -> $g $r <<b | $s :: b>>; Fork $l $x $u -> $g ($l : $u : $r) <<b | $s :: b; $x :: a>> } } in $g [<<Tree a>>] <<b>>)"},
    {3, "b", "(let { $g :: <<:Maybe (Int, a) -> b>>; $g Nothing = <<b>>; $g (Just ($n, $x)) = if $n <= 0 then <<b | $x :: a; ($g Nothing) :: b>> else $g (Just ($n - 1, <<a | $x :: a>>)) } in $g (Just ($?, <<a>>)))"},

    /* Loops that are long enough for `fix`. Some fail at a turn that no rehearsal reaches. */
    {1, "b", "(let { $d = <<Int>> } in case foldl' (\\ ($s, $t) $x -> ($s + 9 `div` ($x + $? * 200 - 900), $t + $d)) (<<Int>>, $?) [1 .. 1000 :: Int] of { ($y, $z) -> <<b | $y :: Int; $z :: Int>> })"},
    {1, "b", "(let { $d = <<Int>>; $g :: Int -> Int -> Int; $g 0 $s = if <<Bool>> then $s else $?; $g $n $s = $g ($n - 1) ($s + (if $n == 900 then $d else $n)) } in let { $y = $g 1000 $? } in <<b | $y :: Int>>)"},
    {1, "b", "(let { $d = <<Int>> } in case foldl (\\ (Gauge $s $t) $x -> Gauge ($s + $x) (if $x == 900 then $d else $t + 1)) (Gauge <<Int>> $?) [1 .. 1000] of { Gauge $y $z -> <<b | $y :: Int; $z :: Int>> })"},
    {1, "[Int]", "(let { $d = <<Int>> } in Map.elems (Map.fromListWith (+) [($x `mod` 2, if $x == 900 then $d else $x) | $x <- [1 .. 1000]]))"},
    {4, "IO b", "(do { let { $d = <<Int>> }; $r <- newIORef <<Int>>; mapM_ (\\ $x -> modifyIORef $r (+ (if $x == 900 then $d else $x))) [1 .. 1000 :: Int]; <<IO b | (readIORef $r) :: IO Int>> })"},

    /* Stores that may be evaluated early, and tables */
    {4, "b", "(case Gauge (<<Int>> + 1) (<<Int>> `div` <<Int>>) of { Gauge $x $y -> <<b | $x :: Int; $y :: Int>> })"},
    {4, "b", "(case turned <<Int>> (Gauge $? <<Int>>) of { Gauge $x $y -> <<b | $x :: Int; $y :: Int>> })"},
    {4, "b", "(case foldl (\\ ($s, $t) $x -> ($s + $x, <<Int ! $t :: Int; $x :: Int>>)) ($?, <<Int>>) (<<[Int]>> :: [Int]) of { ($y, $z) -> <<b | $y :: Int; $z :: Int>> })"},
    {6, "Int", "(let { $g :: Int -> Int -> Int; $g $n $s = if $n <= 0 then (if <<Bool>> then $s else $?) else $g ($n - 1) <<Int ! $s :: Int; $n :: Int>> } in $g 3 <<Int>>)"},
    {6, "Int", "(iterate (\\ $x -> <<Int ! $x :: Int>>) <<Int>> !! 2)"},
    {6, "Int", "(let { $t :: Array (Int, Int) Int; $t = listArray ((0, 0), (0, 3)) [if $i == 0 then <<Int>> else <<Int | $i :: Int; ($t ! ($j, $i - 1)) :: Int>> | $j <- [0 .. 0], $i <- [0 .. 3]] } in $t ! (0, 2))"},
    {4, "Int", "(let { $t :: Array Int Int; $t = listArray (0, 4) [if $i < 2 then <<Int | $i :: Int>> else <<Int | ($t ! ($i - 1)) :: Int; (sum (map ($t !) [0 .. $i - 2])) :: Int>> | $i <- [0 .. 4]] } in $t ! (<<Int>> `mod` 6))"},
    {6, "Int", "(case foldl (\\ ($s, $t) $x -> (<<Int | $s :: Int; $t :: Int; $x :: Int>> + $s, <<Int ! $s :: Int; $t :: Int; $x :: Int>>)) (<<Int>>, <<Int>>) (<<[Int]>> :: [Int]) of { ($y, $z) -> $y + <<Int | $z :: Int>> })"},
    {4, "Int", "(let { $g :: Int -> Int -> [Int] -> (Int, Int); $g $s $t [] = ($s, $t); $g $s $t ($x : $r) = $g <<Int ! $s :: Int; $x :: Int>> <<Int ! $s :: Int; $t :: Int>> $r } in case $g <<Int>> <<Int>> <<[Int]>> of { ($y, $z) -> $y + <<Int | $z :: Int>> })"},
    {5, "Int", "(foldl (\\ $a $i -> $a // [($i `mod` 3, <<Int | $i :: Int; ($a ! 1) :: Int; ($a ! $i) :: Int>>)]) (listArray (0, 15) [<<Int>>, 1, <<Int>>] :: Array Int Int) (<<[Int]>> :: [Int]) ! 1)"},
    {6, "[Int]", "(let { $g :: Int -> Array Int Int -> [Int]; $g $n $a = if $n <= 0 then take 3 (elems $a) else if <<Bool | ($a ! $n) :: Int>> then $g ($n - 1) $a else $g ($n - 1) ($a // [($n, <<Int | ($a ! ($n + 1)) :: Int; ($a ! 0) :: Int>>), (0, $a ! $n)]); $b = listArray (0, 15) [1, <<Int>>, 3] } in $g 2 $b ++ $g 1 $b)"},
    {4, "Int", "(((listArray (0, 2) [<<Int ! $i :: Int>> | $i <- [0 .. 2]] :: Array Int Int) // [(1, <<Int>>)]) ! 2)"},
    {3, "[Int]", "(elems (accumArray (\\ $s $x -> <<Int | $s :: Int; $x :: Int>>) 0 (0, 1) [($y `mod` 2, $y) | $y <- <<[Int]>>] :: Array Int Int))"},
    {6, "b", "(let { $g :: Int -> (Int, Int) -> (Int, Int); $g $n $p = if $n <= 0 then $p else $g ($n - 1) (snd $p + $n, <<Int ! (fst $p) :: Int; $n :: Int>>) } in case $g 2 ($?, <<Int>>) of { ($y, $z) -> <<b | $y :: Int; $z :: Int>> })"},
    {6, "Int", "(let { $g :: Int -> [Int] -> [Int]; $g $n $r = if $n <= 0 then $r else $g ($n - 1) ($n + <<Int ! $n :: Int>> : $r); $h :: [Int] -> Int; $h [] = <<Int>>; $h ($x : $u) = <<Int | $x :: Int; ($h $u) :: Int>> } in $h ($g 3 []))"},
    {6, "[a]", "(let { $g :: <<:Tree a -> [a]>>; $g Tip = []; $g (Fork $l $x $r) = $g $l ++ <<[a] | $x :: a>> ++ $g $r } in $g <<Tree a>>)"},
    {5, "[a]", "(Map.elems (Map.fromListWith <<a -> a -> a>> [(<<Int | $x :: Int>> `mod` 2, <<a | $x :: Int>>) | $x <- <<[Int]>>, <<Bool | $x :: Int>>]))"},
    {5, "b", "(foldl' <<b -> a -> b>> <<b>> [$z | ($k, $x) <- Map.toList (Map.fromList (zip [1 :: Int ..] (take 3 <<[a]>>))), $z <- <<[a] | $k :: Int; $x :: a>>])"},
    {5, "Int", "([<<Int>>, $?, <<Int>>] !! (<<Int>> `mod` $?))"},
    {5, "b", "(case foldl' (\\ ($m, $s) $x -> (Map.insertWith (+) ($x `mod` 3) <<Int ! $x :: Int>> $m, $s + 1)) (Map.empty, $?) (<<[Int]>> :: [Int]) of { ($y, $z) -> <<b | (Map.size $y) :: Int; $z :: Int>> })"},
    {8, "Int", "(weigh <<b -> Int>> . retouch <<a -> b>> . retouch <<a -> a>> $ grow <<a -> a>> 2 <<a>>)"},
    {5, "[b]", "(leftEdge (retouch <<a -> b>> (grow <<a -> a>> 2 <<a>>)))"},
    {6, "Int", "(weigh <<Int -> Int>> (foldr (\\ $x $t -> plant <<Int | $x :: Int>> $t) Tip (<<[Int]>> :: [Int])))"},
    {4, "[Int]", "(leftEdge (foldl' (flip plant) Tip [<<Int>>, <<Int>>, <<Int>>]))"},
    {5, "Int", "(let { $n = <<Int>>; $t = listArray (0, 2) [<<Int ! $i :: Int; $n :: Int>> | $i <- [0 ..]] :: Array Int Int } in <<Int | ($t ! 1) :: Int>> + <<Int | (sum (elems $t)) :: Int>>)"},
    {5, "Int", "(runST (do { $r <- newSTRef (<<Int>> :: Int); mapM_ (\\ $x -> modifySTRef $r (\\ $s -> <<Int | $s :: Int; ($s + $x) :: Int>>)) (<<[Int]>> :: [Int]); $y <- readSTRef $r; return <<Int | $y :: Int>> }))"},
    {5, "Int", "(case foldl' (\\ (!$a, $s) $i -> ($a // [($i `mod` 20, <<Int | $s :: Int; ($a ! 1) :: Int>>)], <<Int | $s :: Int; ($a ! 2) :: Int>>)) (listArray (0, 15) [<<Int>>, 1, <<Int>>] :: Array Int Int, $?) [1 .. <<Int>> `mod` 6] of { ($b, $t) -> <<Int | ($b ! 1) :: Int; $t :: Int>> })"},
    {5, "Int", "(let { $g :: Int -> Strict (Array Int Int) Int -> Int; $g $n (Strict $a $s) = if $n <= 0 then <<Int | ($a ! 1) :: Int; $s :: Int>> else $g ($n - 1) (Strict ($a // [($n, <<Int | ($a ! 0) :: Int; $s :: Int>>)]) <<Int | ($a ! $n) :: Int>>) } in $g 3 (Strict (listArray (0, 15) [1, <<Int>>, 3, 4]) $?))"},
    {4, "Int", "(foldl' (\\ $a $i -> $a U.// [($i `mod` 20, <<Int | $i :: Int; ($a U.! 1) :: Int; ($a U.! $i) :: Int>>)]) (U.listArray (0, 299) [1 ..] :: U.UArray Int Int) (<<[Int]>> :: [Int]) U.! 1)"},
    {6, "Int", "(case M.runState (M.runExceptT (audit <<Tree Int>>)) <<Int>> of { ($r, $s) -> either id (+ <<Int | $s :: Int>>) $r })"},
    {3, "b", "(let { $t = listArray (0, 2) [<<Int>>, $?, 2] :: Array Int Int } in case foldl (\\ ($s, $n) $x -> ($s + $t ! ($x `mod` 3), $n + $t ! ($x `mod` 4))) (0, 0) (<<[Int]>> :: [Int]) of { ($y, $z) -> <<b | $y :: Int; $z :: Int>> })"},
    {4, "Int", "(let { $g :: Int -> [Int]; $g $k = map (\\ $x -> <<Int | $k :: Int; $x :: Int>>) <<[Int] | $k :: Int>> } in sum ($g <<Int>>) + length (concatMap $g ([<<Int>>] ++ filter even <<[Int]>>)))"},
    {4, "Int", "(let { $g :: Int -> [Int] -> Int; $g $k = foldr (\\ $x $r -> <<Int | $k :: Int; $x :: Int; $r :: Int>>) <<Int | $k :: Int>>; $h = $g <<Int>> } in $h (map (+ 1) <<[Int]>>) + $h <<[Int]>> + $g 2 [1 .. 3])"},
    {3, "Int", "(let { $f $k = $g $k 0 where { $g $n $s = if $n < 1 then $s else $g ($n `quot` 9) ($s + 1) } } in $f (<<Int>> :: Int) + $f (fromIntegral (<<Int>> :: Int) :: Integer))"},
    {3, "Int", "(minimum [<<Int>>, <<Int>>, <<Int>>] :: Int)"},
    {2, "a", "(maximumBy (\\ $x $y -> compare (<<Int | $x :: a; $y :: a>> :: Int) 4) [<<a>>, <<a>>, <<a>>])"},
    {2, "[a]", "(insertBy (\\ $x $y -> compare (<<Int | $x :: a; $y :: a>> :: Int) 4) <<a>> (dropWhile <<a -> Bool>> <<[a]>>))"},
    {2, "([a], [a])", "(break <<a -> Bool>> <<[a]>>)"},
    {4, "Int", "(let { $m = Map.fromListWith (+) [($x `mod` 2, <<Int | $x :: Int>> :: Int) | $x <- <<[Int]>> :: [Int]] } in Map.size $m + <<Int | (sum (Map.elems $m)) :: Int>>)"},
    {12, "Int", "(maybe <<Int>> fst (spend <<Int>> <<Tree Int>>))"},
    {8, "Int", "(powers (<<Int>> - 2) !! $?)"},
    {5, "Int", "(let { $m = <<Int>> } in if $m >= $? then fst (<<Int>> `div` $m, $m) else if $m < 0 then snd (1 `mod` $m, <<Int>>) else snd ($? `div` $m, $m))"},
    {4, "[a]", "[<<a | $x :: Int; $y :: Int>> | $x <- [0 .. 2], <<Bool | $x :: Int>>, $y <- [$?, 1]]"},
    {6, "Bool", "(elem (<<Int>> :: Int) (sort <<[Int]>>))"},
    {6, "a", "(fst (runState (let { $g :: <<:Int -> State a>>; $g $n = if $n <= 0 then <<State a>> else let { $x = <<Int>> } in State (\\ $s -> ((), $s + $x)) >> $g ($n - 1) } in $g 2) <<Int>>))"},
    {40, "State a", "(let { $g :: <<:Int -> State a>>; $g $n = if $n <= 0 then <<State a>> else let { $x = <<Int>> } in <<State b | $x :: Int>> >> $g ($n - 1) } in $g 2)"},

    /* Monads */
    {30, "State a", "(return <<a>> :: <<:State a>>)"},
    {90, "State b", "(do { $x <- <<State a>>; <<State b | $x :: a>> } :: <<:State b>>)"},
    {60, "State a", "(State (\\ $s -> <<(a, Int) | $s :: Int>>))"},
    {30, "State b", "(let { $m = <<State a>> } in $m >> $m >> <<State b>> :: <<:State b>>)"},
    {40, "State [b]", "(mapM <<a -> State b>> <<[a]>> :: <<:State [b]>>)"},
    {3, "a", "(fst (runState <<State a>> <<Int>>))"},
    {1, "b", "(runST (do { $r <- newSTRef <<a>>; modifySTRef $r <<a -> a>>; $x <- readSTRef $r; $y <- readSTRef $r; return <<b | $x :: a; $y :: a>> }))"},
    {40, "IO a", "(return <<a>> :: <<:IO a>>)"},
    {110, "IO b", "(do { $x <- <<IO a>>; <<IO b | $x :: a>> } :: <<:IO b>>)"},
    {110, "IO a", "(do { say <<Int>>; <<IO a>> })"},
    {40, "IO b", "(let { $m = <<IO a>> } in $m >> $m >> <<IO b>> :: <<:IO b>>)"},
    {50, "IO b", "(let { $g $x = do { say <<Int>>; <<IO b | $x :: a>> } } in $g <<a>>)"},
    {40, "IO b", "(let { $x = <<a>> } in do { say $?; <<Int | $x :: a>> `seq` <<IO b | $x :: a>> })"},
    {25, "IO a", "(evaluate <<a>>)"},
    {35, "IO a", "(recover <<IO a>> <<IO a>>)"},
    {8, "IO a", "(do { when <<Bool>> (throwIO Overflow); <<IO a>> } :: <<:IO a>>)"},
    {20, "IO b", "(do { mapM_ <<a -> IO c>> (<<[a]>> :: <<:[a]>>); <<IO b>> } :: <<:IO b>>)"},
    {15, "IO b", "(fmap <<a -> b>> <<IO a>> :: <<:IO b>>)"},
    {20, "IO b", "(do { $r <- newIORef <<a>>; <<IO b | (readIORef $r) :: IO a; (\\ $v -> readIORef $r <* writeIORef $r $v) :: a -> IO a>> })"},
    {0},
};

static const Rule function_rules[] = {
    {20, "a -> b", "$f $x = <<b | $x :: a>>"},
    {25, "a -> b -> c", "$f $x $y = <<c | $x :: a; $y :: b>>"},
    {10, "b -> a -> c -> d", "$f $y $x $z = <<d | $x :: a; $y :: b; $z :: c>>"},
    {10, "(a -> b) -> a -> c", "$f $g $x = <<c | $g :: a -> b; $x :: a>>"},
    {6, "(a -> b -> c) -> a -> d", "$f $g $x = <<d | $g :: a -> b -> c; $x :: a>>"},
    {10, "(a, b) -> c -> d", "$f ($x, $y) $z = <<d | $x :: a; $y :: b; $z :: c>>"},
    {4, "((a, b), c) -> d", "$f $w@(($x, $y), $z) = <<d | $w :: ((a, b), c); $x :: a; $y :: b; $z :: c>>"},
    {4, "Strict b a -> c", "$f (Strict $y $x) = <<c | $x :: a; $y :: b>>"},
    {8, "a -> Int -> IO b", "$f $x $n = do { say $?; <<IO c | $x :: a>>; if $n < (2 :: Int) then <<IO b | $x :: a>> else <<IO b | $x :: a; $n :: Int>> }"},
    {8, "a -> b -> c", "$f $x = let { $t = trace \"t$#\" <<d | $x :: a>> } in \\ $y -> <<c | $x :: a; $t :: d; $y :: b>>"},
    {8, "a -> b -> c", "$f $x $y\n  | <<Bool | $x :: a; $y :: b; $t :: d>> = <<c | $x :: a; $t :: d>>\n  | otherwise = <<c | $x :: a; $y :: b; $t :: d>>\n  where $t = trace \"t$#\" <<d | $x :: a; $y :: b>>"},
    {12, "a -> [b] -> c", "$f $x [] = <<c | $x :: a>>\n$f $x ($y : $r) = <<c | $x :: a; $y :: b; $r :: [b]; ($f $x $r) :: c>>"},
    {8, "[b] -> a -> c", "$f [] $x = <<c | $x :: a>>\n$f ($y : $r) $x = $f $r (<<a | $x :: a; $y :: b>> :: <<:a>>)"},
    {4, "[b] -> a -> c", "$f [] !$x = <<c | $x :: a>>\n$f ($y : $r) !$x = <<c | $x :: a; $y :: b; ($f $r) :: a -> c>>"},
    {6, "a -> (b -> c) -> [b] -> [c]", "$f _ _ [] = []\n$f $x $g ($y : $r) = <<c | $x :: a; $g :: b -> c; $y :: b>> : $f $x $g $r"},
    {10, "Int -> a -> b -> c", "$f $n $x $y\n  | $n <= 0 || $n > 3 = <<c | $x :: a; $y :: b>>\n  | otherwise = <<c | $n :: Int; $x :: a; $y :: b; ($f ($n - 1)) :: a -> b -> c>>"},
    {6, "Int -> (a, b) -> c", "$f $n ($x, $y)\n  | $n <= 0 || $n > 3 = <<c | $x :: a; $y :: b>>\n  | otherwise = $f ($n - 1) (<<(a, b) | $n :: Int; $x :: a; $y :: b>> :: <<:(a, b)>>)"},
    {6, "[Tree b] -> a -> c", "$f [] $x = <<c | $x :: a>>\n$f ($t : $r) $x = case $t of\n  Tip -> $f $r $x\n  Fork $l $y $u -> <<c | $x :: a; $y :: b; ($f ($l : $u : $r)) :: a -> c>>"},
    {6, "a -> Int -> [Int]", "$f $x $n\n  | $n <= 0 || $n > 3 = <<[Int] | $x :: a>>\n  | otherwise = trace \"t$#\" (12 `div` ($n - $?)) : $f $x ($n - 1)"},
    {4, "Tree b -> a -> c", "$f Tip $x = <<c | $x :: a>>\n$f (Fork $l $y $r) $x = <<c | $x :: a; $y :: b; ($f $l) :: a -> c; ($f $r) :: a -> c>>"},
    {0},
};

static const Rule constant_rules[] = {
    {2, "a", "$f = trace \"t$#\" <<a>>"},
    {1, "[a]", "$f = map (trace \"t$#\") <<[a]>>"},
    {0},
};

static const Rule result_rules[] = {
    {10, "Int", "result (print' (<<Int>> :: Int))"},
    {3, "[Int]", "result (print' (<<[Int]>> :: [Int]))"},
    {2, "(Int, Int)", "result (print' (<<(Int, Int)>> :: (Int, Int)))"},
    {5, "IO Int", "result (<<IO Int>> >>= say)"},
    {0},
};

static const char program_header[] =
    "{-# LANGUAGE BangPatterns, DeriveFunctor, RankNTypes, ScopedTypeVariables #-}\n"
    "module Main (main) where\n\n"
    "import Control.Exception\n"
    "import Control.Monad\n"
    "import Control.Monad.ST\n"
    "import Data.Array (Array, accumArray, elems, listArray, (!), (//))\n"
    "import Data.IORef\n"
    "import qualified Data.Array.Unboxed as U\n"
    "import qualified Control.Monad.Except as M\n"
    "import qualified Control.Monad.State as M\n"
    "import Data.List (foldl', insertBy, maximumBy, sort)\n"
    "import qualified Data.Map as Map\n"
    "import Data.STRef\n"
    "import Debug.Trace\n"
    "import System.IO\n";

/* The lines "passed", "failed" and "caught" on stderr say which traces can be compared. */
static const Support supports[] = {
    {"result", "result :: IO () -> IO ()\n"
               "result action = (action >> hPutStrLn stderr \"passed\") `catch` \\(_ :: SomeException) ->\n"
               "  putStrLn \"fails\" >> hPutStrLn stderr \"failed\""},
    {"recover", "recover :: IO a -> IO a -> IO a\n"
                "recover action other = action `catch` \\(_ :: SomeException) -> hPutStrLn stderr \"caught\" >> other"},
    {"say", "say :: Int -> IO ()\nsay n = print' n"},
    {"print'", "print' :: Show a => a -> IO ()\nprint' x = let s = show x in evaluate (length s) >> putStrLn s"},
    {"twice", "twice :: (a -> a) -> a -> a\ntwice f = f . f"},
    {"apply", "apply :: (a -> b) -> a -> b\napply f x = f x\n{-# NOINLINE apply #-}"},
    {"ordered", "ordered :: Int -> Int -> Int -> Int\n"
                "ordered k x y | k == 0 = 0 | k > 3 = ordered (k - 3) x y | x > 5 = y | otherwise = y + 1"},
    {"readTwice", "readTwice :: Bool -> Int -> Int\n"
                  "readTwice c x = if c then x * x else case x of { 1 -> 2; _ -> 3 }\n{-# NOINLINE readTwice #-}"},
    {"couple", "couple :: Int -> Int -> ((Int, Int), (Int, Int))\ncouple n m | even n = ((n, m), (m, n))\n"
               "  | otherwise = (case couple (n + 1) 5 of { ((a, _), (b, _)) -> (a, b) }, (m, 1))\n{-# NOINLINE couple #-}"},
    {"upwards", "upwards :: Int -> [Int]\nupwards n = n : upwards (case n of { 3 -> 7; _ -> n + 1 })"},
    {"firstOf", "firstOf :: Int -> [a] -> [a]\nfirstOf n (x : r) | n > 0 = x : firstOf (n - 1) r\nfirstOf _ _ = []"},
    {"relay", "relay, branch :: Int -> Int -> Int\nrelay k x = branch (k + 1) x + branch k 3\n"
              "branch k x = case k `mod` 4 of { 0 -> k * k; 1 -> x + k; 2 -> trace \"t0\" (k + 7); _ -> k `div` x }"},
    {"duplicate", "duplicate :: a -> (a, a)\nduplicate x = (x, x)"},
    {"mapEach", "mapEach :: (a -> b) -> [a] -> [b]\nmapEach _ [] = []\nmapEach f (x : r) = f x : mapEach f r"},
    {"keepEach", "keepEach :: (a -> Bool) -> [a] -> [a]\nkeepEach _ [] = []\n"
                 "keepEach p (x : r) = if p x then x : keepEach p r else keepEach p r"},
    {"countDown", "countDown :: (Int -> a) -> Int -> [a]\n"
                  "countDown f n = if n <= 0 then [] else f n : countDown f (n - 1)"},
    {"ratios", "ratios :: Int -> Int -> [Int]\n"
               "ratios d n = if n <= 0 then [] else trace \"t0\" (60 `div` (n - d)) : ratios d (n - 1)"},
    {"totalUntil", "totalUntil :: Int -> [Int] -> Int\ntotalUntil _ [] = 0\n"
                   "totalUntil limit (x : r) = if x > limit then x else x + totalUntil limit r"},
    {"total", "total :: [Int] -> Int\ntotal [] = 0\ntotal (x : r) = x + total r"},
    {"retouch", "retouch :: (a -> b) -> Tree a -> Tree b\nretouch _ Tip = Tip\n"
                "retouch f (Fork l x r) = Fork (retouch f l) (f x) (retouch f r)"},
    {"plant", "plant :: Int -> Tree Int -> Tree Int\nplant x Tip = Fork Tip x Tip\nplant x t@(Fork l y r)\n"
              "  | x < y = Fork (plant x l) y r\n  | x > y = Fork l y (plant x r)\n  | otherwise = t"},
    {"audit", "audit :: Tree Int -> M.ExceptT Int (M.State Int) Int\naudit Tip = M.get\n"
              "audit (Fork l x r) = do { a <- audit l; M.when (x > 7) (M.throwError a); M.modify (+ x); b <- audit r; pure (a + b) }"},
    {"grow", "grow :: (a -> a) -> Int -> a -> Tree a\n"
             "grow f n x = if n <= 0 then Tip else Fork (grow f (n - 1) (f x)) x (grow f (n - 2) x)"},
    {"weigh", "weigh :: (a -> Int) -> Tree a -> Int\nweigh _ Tip = 0\nweigh f (Fork l x r) = weigh f l + f x + weigh f r"},
    {"spend", "spend :: Int -> Tree Int -> Maybe (Int, Int)\nspend n Tip = Just (n, 0)\n"
              "spend n (Fork l x r) = case spend n l of\n"
              "  Nothing -> Nothing\n"
              "  Just (m, k) -> if x > 4 then Nothing else if x > 2 then Just (m, k) else spend (m - x) r"},
    {"powers", "powers :: Int -> [Int]\npowers !m = iterate (\\x -> x * 3 `mod` m) 1"},
    {"leftEdge", "leftEdge :: Tree a -> [a]\nleftEdge Tip = []\nleftEdge (Fork l x _) = x : leftEdge l"},
    {"foldEach", "foldEach :: (a -> b -> b) -> b -> [a] -> b\n"
                 "foldEach f z = go where { go [] = z; go (x : r) = f x (go r) }"},
    {"buildList", "buildList :: (forall b. (a -> b -> b) -> b -> b) -> [a]\nbuildList g = g (:) []"},
    {"blend", "blend :: Probe a => a -> a -> a\nblend x y = if weight x > 2 then choose x y else y"},
    {"probe", "probe :: Probe a => a -> Int\nprobe = weight"},
    {"Probe", "class Probe a where\n"
              "  weight :: a -> Int\n"
              "  choose :: a -> a -> a\n"
              "  choose x _ = x\n"
              "instance Probe Int where { weight n = n; choose = (+) }\n"
              "instance Probe Bool where weight = const (trace \"t0\" 3)\n"
              "instance Probe (a -> b) where weight f = f `seq` 1\n"
              "instance Probe a => Probe [a] where { weight xs = sum (map weight xs); choose = zipWith choose }\n"
              "instance Probe a => Probe (Maybe a) where weight = maybe 0 (\\x -> weight x + weight x)\n"
              "instance (Probe a, Probe b) => Probe (a, b) where\n"
              "  weight (a, _) = weight a\n"
              "  choose ~(a, b) (_, d) = (a, choose b d)\n"
              "instance Probe a => Probe (Wrap a) where weight (Wrap a) = weight a"},
    {"turned", "turned :: Int -> Gauge -> Gauge\n"
               "turned n (Gauge a b) = if n <= 0 || n > 3 then Gauge a b else turned (n - 1) (Gauge (b - n) (a * 3 `mod` 7))"},
    {"Gauge", "data Gauge = Gauge Int Int"},
    {"State", "newtype State a = State { runState :: Int -> (a, Int) } deriving Functor\n"
              "instance Applicative State where { pure a = State (\\s -> (a, s)); (<*>) = ap }\n"
              "instance Monad State where\n"
              "  m >>= k = State (\\s -> case runState m s of (a, t) -> runState (k a) t)"},
    {"Tree Tip Fork", "data Tree a = Tip | Fork (Tree a) a (Tree a) deriving Functor"},
    {"Strict", "data Strict a b = Strict !a b"},
    {"unwrap", "unwrap :: Wrap a -> a\nunwrap (Wrap a) = a"},
    {"Wrap", "newtype Wrap a = Wrap a"},
    {"Record near far", "data Record a b = Record { near :: a, far :: b }"},
    {0},
};
/* clang-format on */

const Grammar meaning_grammar = {
    .sorts = sort_rules,
    .terms = term_rules,
    .simplest = simplest_rules,
    .functions = function_rules,
    .constants = constant_rules,
    .results = result_rules,
    .supports = supports,
    .header = program_header,
};
