{-# LANGUAGE FlexibleContexts, ExistentialQuantification, RankNTypes, ScopedTypeVariables #-}

-- Every method of the common classes at each instance, on values that are partly undefined. A method
-- that an instance leaves to its default is seldom as lazy as one that it defines.
import Control.Applicative
import Control.Exception
import Control.Monad
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import qualified Control.Monad.State.Lazy as LazyState
import qualified Control.Monad.State.Strict as StrictState
import Control.Monad.Trans.Maybe
import qualified Control.Monad.Writer.Lazy as LazyWriter
import qualified Control.Monad.Writer.Strict as StrictWriter
import Data.Array
import qualified Data.Array.Unboxed as U
import Data.Bits
import Data.Complex
import Data.Foldable
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import Data.Monoid
import Data.Ord
import Data.Ratio
import qualified Data.Semigroup as S
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree
import Data.Word
import Probe
import Survey

-- | It shows which operations were used, and how they were grouped.
data Term = Unit | Leaf Int | Term :<> Term

instance Semigroup Term where (<>) = (:<>)
instance Monoid Term where mempty = Unit

instance Probe Term where
  describe Unit = pure "1"
  describe (Leaf n) = probe n
  describe (a :<> b) = probe (a, b)

-- | Unlike a list, it is described to its end.
data Results = forall a. Probe a => Results [a]

-- | The message of a failure may itself be undefined.
instance Probe Results where
  describe (Results xs) = unwords <$> mapM (\x -> whole x `catch` \(ErrorCall _) -> pure "_") xs
    where whole x = probe x >>= \text -> text <$ evaluate (length text)

type Method = (String, Results)

on0 :: Probe r => String -> r -> Method
on0 name r = (name, Results [r])

on1 :: Probe r => String -> (a -> r) -> [a] -> Method
on1 name f as = (name, Results (map f as))

on2 :: Probe r => String -> (a -> b -> r) -> [a] -> [b] -> Method
on2 name f as bs = (name, Results [f a b | a <- as, b <- bs])

data Methods = Methods [Method]

instance Probe Methods where
  describe (Methods methods) =
    concat <$> mapM (\(name, results) -> (("\n  " ++ name ++ ": ") ++) <$> probe results) methods

-- | Whether it can be evaluated, and what it holds.
seen :: (a -> r) -> a -> ((), r)
seen view x = (x `seq` (), view x)

report :: String -> [Method] -> IO ()
report name = survey name . Methods

counts :: [Int]
counts = [bottom, -1, 0, 1, 7]

semigroup :: (Semigroup a, Probe r) => String -> (a -> r) -> [a] -> IO ()
semigroup name view given = report ("Semigroup " ++ name)
  [ on2 "<>" (\x y -> seen view (x <> y)) xs xs
  , on2 "stimes" (\n x -> seen view (S.stimes n x)) counts xs
  , on1 "sconcat" (seen view . S.sconcat) (bottom : [x :| r | x <- xs, r <- [bottom, [], given]])
  ]
  where xs = bottom : given

monoid :: (Monoid a, Probe r) => String -> (a -> r) -> [a] -> IO ()
monoid name view given = semigroup name view given >> report ("Monoid " ++ name)
  [ on0 "mempty" (seen view mempty)
  , on2 "mappend" (\x y -> seen view (mappend x y)) xs xs
  , on1 "mconcat" (seen view . mconcat) ([bottom, [], given] ++ map (: bottom) xs ++ map (: []) xs)
  , on2 "stimesMonoid" (\n x -> seen view (S.stimesMonoid n x)) counts xs
  , on2 "mtimesDefault" (\n x -> seen view (S.mtimesDefault n x)) counts xs
  ]
  where xs = bottom : given

ordered :: (Ord a, Show a) => String -> [a] -> IO ()
ordered name given = report ("Ord " ++ name)
  ( [ on2 n f xs xs
    | (n, f) <- [("==", (==)), ("/=", (/=)), ("<", (<)), ("<=", (<=)), (">", (>)), (">=", (>=))] ]
  ++ [ on2 "compare" compare xs xs, on2 "max" (\x y -> seen show (max x y)) xs xs
     , on2 "min" (\x y -> seen show (min x y)) xs xs
     , on2 "showsPrec" (\d x -> showsPrec d x bottom) [bottom, 0, 6, 7, 10, 11] xs
     , on1 "show" show xs, on1 "showList" (`showList` "") [bottom, [], xs] ] )
  where xs = bottom : given

enumerated :: forall a. (Enum a, Show a) => String -> [a] -> IO ()
enumerated name given = report ("Enum " ++ name)
  [ on1 "succ" (Boxed . succ) xs, on1 "pred" (Boxed . pred) xs, on1 "fromEnum" fromEnum xs
  , on1 "toEnum" (Boxed . (toEnum :: Int -> a)) counts, on1 "enumFrom" (each . enumFrom) xs
  , on2 "enumFromTo" (\x y -> each [x .. y]) xs xs, on2 "enumFromThen" (\x y -> each [x, y ..]) xs xs
  , on2 "enumFromThenTo" (\(x, y) z -> each [x, y .. z]) (liftA2 (,) xs xs) xs ]
  where
    xs = bottom : given
    each = map Boxed

data Boxed a = Boxed a

instance Show a => Probe (Boxed a) where describe (Boxed x) = pure (show x)

numeric :: (Num a, Show a) => String -> [a] -> IO ()
numeric name given = report ("Num " ++ name)
  ( [on2 n (\x y -> seen show (f x y)) xs xs | (n, f) <- [("+", (+)), ("-", (-)), ("*", (*))]]
  ++ [on1 n (seen show . f) xs | (n, f) <- [("negate", negate), ("abs", abs), ("signum", signum)]]
  ++ [on2 "^" (\x n -> seen show (x ^ n)) xs counts] )
  where xs = bottom : given

integral :: (Integral a, Bits a, Ix a, Show a) => String -> [a] -> IO ()
integral name given = do
  ordered name given >> enumerated name given >> numeric name given
  report ("Integral " ++ name)
    ( [ on2 n (\x y -> Boxed (f x y)) xs xs
      | (n, f) <- [ ("quot", quot), ("rem", rem), ("div", div), ("mod", mod), ("gcd", gcd)
                  , ("lcm", lcm), (".&.", (.&.)), (".|.", (.|.)), ("xor", xor) ] ]
    ++ [ on2 n (\x y -> case f x y of (q, r) -> (Boxed q, Boxed r)) xs xs
       | (n, f) <- [("quotRem", quotRem), ("divMod", divMod)] ]
    ++ [ on2 n (\x i -> Boxed (f x i)) xs [bottom, 0, 1, 70]
       | (n, f) <- [ ("shift", shift), ("shiftL", shiftL), ("shiftR", shiftR), ("rotate", rotate)
                   , ("rotateL", rotateL), ("rotateR", rotateR), ("setBit", setBit)
                   , ("clearBit", clearBit), ("complementBit", complementBit) ] ]
    ++ [on2 "testBit" testBit xs [bottom, 0, 70], on1 "popCount" popCount xs] )
  indexed name (take 2 given)
  where xs = bottom : given

indexed :: (Ix a, Show a) => String -> [a] -> IO ()
indexed name given = report ("Ix " ++ name)
  [ on1 "range" (map Boxed . range) limits, on1 "rangeSize" rangeSize limits
  , on2 "index" index limits xs, on2 "inRange" inRange limits xs ]
  where
    xs = bottom : given
    limits = bottom : liftA2 (,) xs xs

fractional :: (RealFrac a, Enum a, Show a) => String -> [a] -> IO ()
fractional name given = do
  ordered name given >> enumerated name given >> numeric name given
  report ("RealFrac " ++ name)
    [ on2 "/" (\x y -> seen show (x / y)) xs xs, on1 "recip" (seen show . recip) xs
    , on1 "properFraction" (\x -> case properFraction x of (n, r) -> (n :: Int, Boxed r)) xs
    , on2 "rounding" (\f x -> f x :: Int) [truncate, round, ceiling, floor] xs ]
  where xs = bottom : given

-- | Arithmetic and order that need only one operand.
newtype Second = Second Int

instance Eq Second where _ == Second y = y == 1
instance Ord Second where compare _ (Second y) = compare 1 y
instance Num Second where { _ + y = y; _ * y = y; fromInteger = Second . fromInteger }
instance Probe Second where describe (Second n) = probe n

foldable :: forall t. Foldable t => String -> (forall a. (Int -> a) -> [t a]) -> IO ()
foldable name make = report ("Foldable " ++ name)
  ( [ on1 "fold" fold (holding (: [])), on1 "foldMap" (foldMap (: [])) xs
    , on1 "foldMap'" (foldMap' (: [])) xs
    , on1 "toList" toList xs, on1 "null" null xs, on1 "length" length xs
    , on2 "elem" elem [bottom, 1] xs, on2 "elem Second" elem [bottom] (holding Second) ]
  ++ [ on2 n (\(f, z) t -> method f z t) (liftA2 (,) steps [bottom, 0]) xs
     | (n, method) <- [("foldr", foldr), ("foldr'", foldr'), ("foldl", foldl), ("foldl'", foldl')] ]
  ++ [on2 n method steps xs | (n, method) <- [("foldr1", foldr1), ("foldl1", foldl1)]]
  ++ [ on1 n method (holding Second)
     | (n, method) <- [("sum", sum), ("product", product), ("maximum", maximum), ("minimum", minimum)] ] )
  where
    holding :: (Int -> a) -> [t a]
    holding f = bottom : make f
    xs = holding id
    steps = [const, const id, \_ _ -> 5]

type View f r = forall a. Probe a => f a -> r a

data Seen a = forall r. Probe r => Seen r

instance Probe (Seen a) where describe (Seen r) = probe r

functor :: Functor f => String -> View f Seen -> [f Int] -> IO ()
functor name view given = report ("Functor " ++ name)
  [ on2 "fmap" (\f x -> seen view (fmap f x)) [bottom, const 'a'] (bottom : given)
  , on2 "<$" (\y x -> seen view (y <$ x)) [bottom, 'a'] (bottom : given) ]

traversable :: Traversable t => String -> (forall a. (Int -> a) -> [t a]) -> IO ()
traversable name make = do
  foldable name make >> functor name (Seen . toList) (make id)
  report ("Traversable " ++ name)
    [ on1 "traverse" (fmap (seen toList) . traverse (\x -> ([x], x))) (bottom : make id)
    , on1 "lazily" (seen toList . runIdentity . traverse Identity) (bottom : make id)
    , on1 "mapM" (seen toList . runIdentity . mapM Identity) (bottom : make id)
    , on1 "sequenceA" (seen toList . runIdentity . sequenceA) (bottom : make Identity) ]

applicative :: Applicative f => String -> View f Seen -> [f Int] -> IO ()
applicative name view given = functor name view given >> report ("Applicative " ++ name)
  [ on1 "pure" (seen view . pure) [bottom, 'a']
  , on2 "<*>" (\f x -> seen view (f <*> x)) (bottom : map (fmap (,)) given) xs
  , on2 "liftA2" (\x y -> seen view (liftA2 (,) x y)) xs xs
  , on2 "*>" (\x y -> seen view (x *> y)) xs xs, on2 "<*" (\x y -> seen view (x <* y)) xs xs ]
  where xs = bottom : given

monad :: Monad f => String -> View f Seen -> [f Int] -> IO ()
monad name view given = applicative name view given >> report ("Monad " ++ name)
  [ on2 ">>=" (\x f -> seen view (x >>= f)) xs (bottom : return : map const xs)
  , on2 ">>" (\x y -> seen view (x >> y)) xs xs ]
  where xs = bottom : given

choice :: MonadPlus f => String -> View f Seen -> [f Int] -> IO ()
choice name view given = monad name view xs >> report ("MonadPlus " ++ name)
  [ on2 "<|>" (\x y -> seen view (x <|> y)) (bottom : xs) (bottom : xs)
  , on2 "mplus" (\x y -> seen view (mplus x y)) (bottom : xs) (bottom : xs) ]
  where xs = mzero : given

-- | The methods of one container, for the lists that it is made from.
from :: ([a] -> t a) -> (Int -> a) -> [t a]
from make f = map make [[f 1], [bottom], [f 1, bottom], [bottom, f 2, f 1], []]

single :: (a -> t a) -> (Int -> a) -> [t a]
single make f = [make (f 1), make bottom]

terms :: [Term]
terms = [Leaf 1, bottom, Leaf 2]

monoids :: IO ()
monoids = do
  monoid "list" id [[], [1 :: Int], 2 : bottom]
  monoid "Maybe" id (Nothing : map Just terms)
  monoid "Ordering" id [EQ, LT]
  monoid "()" id [()]
  monoid "pair" id [(a, Leaf 3) | a <- terms]
  monoid "triple" id [(a, Leaf 3, a) | a <- terms]
  monoid "quadruple" (\(a, _, _, d) -> (a, d)) [(a, a, a, Leaf 3) | a <- terms]
  monoid "quintuple" (\(a, _, _, _, e) -> (a, e)) [(a, a, a, a, Leaf 3) | a <- terms]
  monoid "function" ($ ()) (map const terms)
  monoid "Term" id terms
  monoid "Dual" getDual (map Dual terms)
  monoid "Endo" (`appEndo` Unit) (map (Endo . (<>)) terms)
  monoid "All" getAll [All True, All False]
  monoid "Any" getAny [Any True, Any False]
  monoid "Sum" getSum [Sum (0.1 :: Double)]
  monoid "Product" getProduct [Product (1.1 :: Double)]
  monoid "First" getFirst [First Nothing, First (Just 'a')]
  monoid "Last" getLast [Last Nothing, Last (Just 'a')]
  monoid "Alt" getAlt [Alt Nothing, Alt (Just 'a')]
  monoid "Ap" getAp (map (Ap . Just) terms)
  monoid "Min" S.getMin [S.Min (1 :: Int), 2]
  monoid "Max" S.getMax [S.Max (1 :: Int), 2]
  monoid "Identity" runIdentity (map Identity terms)
  monoid "Const" getConst (map Const terms)
  monoid "Down" getDown (map Down terms)
  monoid "Map" Map.toList [Map.empty, Map.singleton 'k' 'a', Map.singleton 'k' bottom]
  monoid "IntMap" IntMap.toList [IntMap.empty, IntMap.singleton 1 'a', IntMap.singleton 1 bottom]
  monoid "Set" Set.toList [Set.empty, Set.singleton 'k']
  monoid "IntSet" IntSet.toList [IntSet.empty, IntSet.singleton 1]
  monoid "Seq" toList [Seq.empty, Seq.fromList "ab"]
  semigroup "Either" id [Left 'a', Right 'b']
  semigroup "NonEmpty" toList ['a' :| "b", 'c' :| bottom]
  semigroup "First" S.getFirst [S.First 'a', S.First 'b']
  semigroup "Last" S.getLast [S.Last 'a', S.Last 'b']

orders :: IO ()
orders = do
  forM_ [ordered "()" [()], enumerated "()" [()], indexed "()" [()]] id
  ordered "Bool" [False, True] >> enumerated "Bool" [False, True] >> indexed "Bool" [False, True]
  ordered "Ordering" [LT, GT] >> enumerated "Ordering" [LT, GT] >> indexed "Ordering" [LT, GT]
  ordered "Char" "ac" >> enumerated "Char" "ac" >> indexed "Char" "ac"
  indexed "pair" [(1, 2), (2 :: Int, bottom), (bottom, 0 :: Int), (3, 3)]
  indexed "triple" [(1, 2, 'a'), (2 :: Int, bottom, 'a'), (0, 0 :: Int, bottom)]
  ordered "list" [[], [nan], 1 : bottom, [2, bottom]]
  ordered "Maybe" [Nothing, Just bottom, Just nan]
  ordered "Either" [Left bottom, Left nan, Right bottom, Right nan]
  ordered "pair" [(1, bottom), (nan, 1), (1, nan), (bottom, 2)]
  ordered "NonEmpty" [1 :| bottom, nan :| [], 2 :| [nan]]
  ordered "Down" [Down 1, Down nan]
  ordered "Identity" [Identity 1, Identity nan]
  ordered "Const" [Const 1, Const nan]
  ordered "Sum" [Sum 1, Sum nan]
  ordered "Alt" [Alt (Just 1), Alt (Just nan)]
  ordered "Ap" [Ap (Just 1), Ap (Just nan)]
  ordered "Arg" [S.Arg 1 'a', S.Arg nan 'b', S.Arg 1 bottom]
  ordered "Array" [listArray (1 :: Int, 0) [], listArray (1, 2) [1, bottom], listArray (1, 1) [nan]]
  ordered "UArray" [U.listArray (1, n) [1, nan] :: U.UArray Int Double | n <- [0, 1, 2]]
  ordered "Map" [Map.empty, Map.singleton 'k' nan, Map.fromList [('j', 1), ('k', bottom)]]
  ordered "IntMap" [IntMap.empty, IntMap.singleton 2 nan, IntMap.fromList [(1, 1), (2, bottom)]]
  ordered "Set" [Set.empty, Set.fromList "ab"]
  ordered "Seq" [Seq.empty, Seq.fromList [nan], Seq.fromList [1, bottom]]
  where nan = 0 / 0 :: Double

arithmetic :: IO ()
arithmetic = do
  integral "Int" [0, 2, -1, minBound :: Int]
  integral "Integer" [0, 2, -1 :: Integer]
  integral "Word" [0, 2, maxBound :: Word]
  integral "Int8" [0, 2, -1, minBound :: Int8]
  integral "Int32" [0, 2, -1, minBound :: Int32]
  integral "Int64" [0, 2, -1, minBound :: Int64]
  integral "Word8" [0, 2, maxBound :: Word8]
  integral "Word16" [0, 2, maxBound :: Word16]
  integral "Word32" [0, 2, maxBound :: Word32]
  integral "Word64" [0, 2, maxBound :: Word64]
  fractional "Double" [-0.0, 2.5, -1 :: Double]
  fractional "Float" [-0.0, 2.5, -1 :: Float]
  fractional "Rational" [0, 5 % 2, -1 :: Rational]
  numeric "Complex" [0, 1 :+ (2 :: Double)]
  enumerated "Identity" [Identity 'a', Identity 'c']
  enumerated "Alt" [Alt (Identity 'a'), Alt (Identity maxBound)]
  enumerated "Ap" [Ap (Identity 'a'), Ap (Identity maxBound)]

containers :: IO ()
containers = do
  traversable "list" (\f -> (f 1 : bottom) : from id f)
  traversable "Maybe" (\f -> Nothing : single Just f)
  traversable "Either" (\f -> Left bottom : single Right f)
  traversable "pair" (single ((,) bottom))
  traversable "NonEmpty" (\f -> [f 1 :| bottom, bottom :| [f 2], f 2 :| [bottom, f 1], f 1 :| []])
  traversable "ZipList" (\f -> ZipList (f 1 : bottom) : from ZipList f)
  traversable "Array" (from (\xs -> listArray (1, length xs) xs))
  traversable "Map" (from (Map.fromList . zip "abc"))
  traversable "IntMap" (from (IntMap.fromList . zip [1 ..]))
  traversable "Seq" (from Seq.fromList)
  traversable "Tree" (\f -> Node (f 1) bottom : from (Node (f 3) . map pure) f)
  traversable "Complex" (\f -> [f 1 :+ f 2])
  traversable "Const" (const [Const 'a'])
  traversable "Identity" (single Identity)
  traversable "Down" (single Down)
  traversable "Dual" (single Dual)
  traversable "Sum" (single Sum)
  traversable "Product" (single Product)
  traversable "First" (\f -> First Nothing : single (First . Just) f)
  traversable "Last" (\f -> Last Nothing : single (Last . Just) f)
  traversable "Alt" (from Alt)
  traversable "Ap" (from Ap)
  traversable "Min" (single S.Min)
  traversable "Arg" (single (S.Arg bottom))
  foldable "Set" (\f -> [Set.empty, Set.singleton (f 1), Set.fromDistinctAscList [f 1, f 2]])

monads :: IO ()
monads = do
  choice "list" Seen [[1, bottom], 2 : bottom]
  choice "Maybe" Seen [Just 1, Just bottom]
  choice "Seq" (Seen . toList) [Seq.fromList [1], Seq.fromList [bottom, 2]]
  monad "Either" Seen [Left 'a', Left bottom, Right 1]
  monad "pair" Seen [(Leaf 1, 1), (bottom, 2)]
  monad "function" (\f -> Seen (f 1, f bottom)) [id, const 2]
  monad "NonEmpty" (Seen . toList) [1 :| [2], bottom :| bottom]
  monad "Tree" (Seen . flatten) [Node 1 [Node 2 []], Node 3 bottom]
  monad "Complex" (Seen . toList) [1 :+ 2]
  monad "Identity" (Seen . runIdentity) [1]
  applicative "ZipList" (Seen . getZipList) [ZipList [], ZipList (1 : bottom)]
  applicative "Const" (Seen . getConst) (map Const terms)
  choice "MaybeT" (Seen . runMaybeT) (map MaybeT [[Just 1, bottom], [Nothing, Just 2]])
  choice "ExceptT" (Seen . runExceptT) (map ExceptT [[Right 1, bottom], [Left (Leaf 1), Right 2]])
  choice "ReaderT" (Seen . (`runReaderT` 1)) [ReaderT (: bottom), ReaderT (const [2])]
  choice "lazy StateT" (Seen . (`LazyState.runStateT` 'a')) (map LazyState.StateT steps)
  choice "strict StateT" (Seen . (`StrictState.runStateT` 'a')) (map StrictState.StateT steps)
  choice "lazy WriterT" (Seen . LazyWriter.runWriterT) (map LazyWriter.WriterT logs)
  choice "strict WriterT" (Seen . StrictWriter.runWriterT) (map StrictWriter.WriterT logs)
  where
    steps = [\s -> [(1, succ s)], const [bottom]]
    logs = [[(1, Leaf 1)], [bottom]]

main :: IO ()
main = monoids >> orders >> arithmetic >> containers >> monads
