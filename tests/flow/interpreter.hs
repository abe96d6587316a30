{-# LANGUAGE BangPatterns #-}

-- Sestoft, 7.8: the interpreter, in which one global variable holds the store.
-- flow: together cmd.s dowhile.sd upd.su andThen.sc expr.se look.sl add.sa nop.sn
-- flow: together cmd.c start.cm
-- flow: add global e1 sa
data Command = While Expr Command | Assign Int Expr | Sequence Command Command | Skip

data Expr = Plus Expr Expr | Variable Int

data Store = Store !Int !Int !Int

cmd :: Command -> Store -> Store
cmd c s = case c of
  While test body -> dowhile test body s
  Assign name value -> upd name value s
  Sequence first second -> andThen first second s
  Skip -> nop s

dowhile :: Expr -> Command -> Store -> Store
dowhile ed cd sd = case expr ed sd of
  0 -> sd
  _ -> let !next = cmd cd sd in dowhile ed cd next

upd :: Int -> Expr -> Store -> Store
upd idu eu su = case expr eu su of
  !value -> case su of
    Store a b c -> case idu of
      0 -> Store value b c
      1 -> Store a value c
      _ -> Store a b value

andThen :: Command -> Command -> Store -> Store
andThen c1 c2 sc = let !next = cmd c1 sc in cmd c2 next

expr :: Expr -> Store -> Int
expr e se = case e of
  Plus left right -> add left right se
  Variable name -> look name se

look :: Int -> Store -> Int
look idl sl = case sl of
  Store a b c -> case idl of
    0 -> a
    1 -> b
    _ -> c

add :: Expr -> Expr -> Store -> Int
add e1 e2 sa = let !x = expr e1 sa in let !y = expr e2 sa in x + y

nop :: Store -> Store
nop sn = sn

start :: Command -> Store
start cm = cmd cm (Store 100000 0 (-1))

-- Sums the numbers up to the first variable, in the second.
main :: IO ()
main = case start (While (Variable 0) (Sequence step (Sequence Skip count))) of
  Store _ total _ -> print total
  where
    step = Assign 1 (Plus (Variable 1) (Variable 0))
    count = Assign 0 (Plus (Variable 0) (Variable 2))
