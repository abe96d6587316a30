{-# LANGUAGE RankNTypes #-}

-- The methods of Eq, Ord, Monoid, Functor, Monad, Foldable and Traversable, instances and defaults.
import Control.Applicative
import Control.Monad
import Data.Array
import Data.Complex
import Data.Foldable
import Data.Function
import Data.Monoid
import Data.Ord
import Data.Traversable
import Data.Tuple
import Probe

newtype ByFoldr a = ByFoldr [a]

instance Foldable ByFoldr where
  foldr f z (ByFoldr xs) = foldr f z xs

data Tree a = Tip | Fork (Tree a) a (Tree a)

instance Foldable Tree where
  foldMap _ Tip = mempty
  foldMap f (Fork left x right) = foldMap f left <> f x <> foldMap f right

-- Arithmetic and order that ignore their left argument.
newtype Latest = Latest Int deriving (Show)

instance Eq Latest where _ == _ = False
instance Ord Latest where { _ <= _ = True; _ >= _ = False }
instance Num Latest where
  _ + y = y
  _ * y = y
  fromInteger = Latest . fromInteger
  abs = id
  signum = id
  negate = id

folds :: Foldable t => String -> (forall a. (Int -> a) -> [t a]) -> IO ()
folds kind make = do
  let inputs = make id
      operators = [(-), const, \_ y -> y] :: [Int -> Int -> Int]
      named name = kind ++ " " ++ name
  forM_ [("foldr", foldr), ("foldr'", foldr'), ("foldl", foldl), ("foldl'", foldl')] $
    \(name, f) -> try3 (named name) f operators [bottom, 0] inputs
  forM_ [("foldr1", foldr1), ("foldl1", foldl1)] $ \(name, f) -> try2 (named name) f operators inputs
  forM_ [("sum", sum), ("product", product), ("maximum", maximum), ("minimum", minimum)] $
    \(name, f) -> try1 (named name) (Shown . f) (make Latest)
  try1 (named "maximum of Int") maximum inputs
  try1 (named "toList") toList inputs
  try1 (named "null") null inputs
  try1 (named "length") length inputs
  try2 (named "elem") elem [bottom, 1, 3] inputs
  try1 (named "fold") fold (make (: []))
  try1 (named "concat") concat (make (: []))
  try1 (named "foldMap") (foldMap (: [])) inputs
  try1 (named "foldMap'") (foldMap' (: [])) inputs
  try1 (named "any") (any odd) inputs
  try1 (named "all") (all even) inputs
  try1 (named "find") (find odd) inputs
  try1 (named "asum") asum (make Just)
  try1 (named "foldlM") (foldlM (\s x -> if x > 2 then Left s else Right (s + x)) 0) inputs
  try1 (named "foldrM") (foldrM (\x s -> if x > 2 then Left s else Right (s + x)) 0) inputs
  try1 (named "traverse_") (traverse_ (\x -> if x > 1 then Left x else Right ())) inputs

order :: (Ord a, Probe a) => String -> [a] -> IO ()
order kind xs = do
  forM_ [("==", (==)), ("/=", (/=)), ("<", (<)), ("<=", (<=)), (">", (>)), (">=", (>=))] $
    \(name, f) -> try2 (kind ++ " " ++ name) f xs xs
  try2 (kind ++ " compare") compare xs xs
  try2 (kind ++ " max") max xs xs
  try2 (kind ++ " min") min xs xs

monad :: (Monad m, Probe (m Int), Probe (m [Int]), Probe (m ())) => String -> [m Int] -> IO ()
monad kind ms = do
  let named name = kind ++ " " ++ name
      action n = ms !! (n `mod` length ms)
  forM_ [("*>", (*>)), ("<*", (<*)), (">>", (>>)), ("liftA2", liftA2 (+)), ("liftM2", liftM2 const)
        , ("<*>", \m n -> fmap (+) m <*> n), (">>=", \m n -> m >>= \x -> fmap (+ x) n)
        , ("<**>", \m n -> m <**> fmap (-) n)] $ \(name, f) -> try2 (named name) f ms ms
  try1 (named "<$") ((0 :: Int) <$) ms
  try1 (named "<$!>") ((+ 1) <$!>) ms
  try1 (named "void") void ms
  try1 (named "mapM") (mapM action) (init lists)
  try1 (named "mapM_") (mapM_ action) (init lists)
  try1 (named "filterM") (filterM (fmap odd . action)) (init lists)
  try1 (named "zipWithM") (zipWithM (\_ n -> action n) "ab") lists
  try1 (named "foldM") (foldM (\_ n -> action n) bottom) (init lists)
  try2 (named "replicateM") replicateM [bottom, 0, 2] ms
  try2 (named "replicateM_") replicateM_ [bottom, 0, 2] ms
  try2 (named "when") when [bottom, False, True] (map void ms)

main :: IO ()
main = do
  let maybes = [bottom, Nothing, Just bottom, Just 1] :: [Maybe Int]
      eithers = [bottom, Left bottom, Left 1, Right bottom, Right 2] :: [Either Int Int]
      few = [bottom, [], [1, 2], 1 : bottom] :: [[Int]]
      nan = 0 / 0 :: Double
  folds "list" (\f -> map (map f) lists)
  folds "by foldr" (\f -> map (ByFoldr . map f) lists)
  folds "by foldMap" (\f ->
    [ bottom, Tip, Fork bottom (f 1) Tip, Fork Tip (f 1) bottom
    , Fork (Fork Tip bottom Tip) (f 2) (Fork Tip (f 3) Tip)])
  folds "Maybe" (\f -> map (fmap f) maybes)
  folds "Either" (\f -> map (fmap f) eithers)
  folds "pair" (\f -> [bottom, ((), bottom), (bottom, f 1)])
  folds "array" (\f -> bottom : [listArray (1, length xs) (map f xs) | xs <- [[], [bottom, 2, 3]]])
  folds "ZipList" (\f -> map (ZipList . map f) few)
  folds "Sum" (\f -> [Sum bottom, Sum (f 1)])
  folds "Down" (\f -> [Down bottom, Down (f 1)])
  folds "First" (\f -> map (First . fmap f) maybes)
  folds "Complex" (\f -> [bottom, f 1 :+ f 2])

  order "unit" [bottom, ()]
  order "Bool" [bottom, False, True]
  order "Ordering" [bottom, LT, GT]
  order "Double" [nan, -0, 0, 1]
  order "Maybe" maybes
  order "Maybe Double" [Just nan, Just 1]
  order "Either" eithers
  order "Either Double" [Left nan, Left 1, Right nan, Right 1]
  order "list" few
  order "list of Double" [[nan], [1]]
  order "pair" [bottom, (1, bottom), (2, nan), (2, 1), (nan, 1)]
  order "triple" [(1, bottom, 1), (2, 1, nan), (2, 1, 1), (2, nan, 1 :: Double) :: (Double, Double, Double)]
  try2 "quadruple <=" (\a b -> (1, 1, 1, a) <= (1, 1, 1, b)) [nan, 1] [nan, 1]
  try2 "Down <=" ((<=) `on` Down) [nan, 1, 2] [nan, 1, 2]

  monad "Maybe" maybes
  monad "Either" eithers
  monad "list" few
  monad "pair" [bottom, ("a", 1), (bottom, 2), ("b", bottom)]
  try2 "Maybe <|>" (<|>) maybes maybes
  try2 "ZipList <|>" (\a b -> getZipList (ZipList a <|> ZipList b)) few few
  try1 "optional" optional maybes
  try1 "mfilter" (mfilter odd) maybes
  try1 "traverse Maybe" (traverse (: [])) maybes
  try1 "traverse Either" (traverse Just) eithers
  try1 "traverse pair" (traverse Just) [bottom, ('a', bottom :: Int)]
  try1 "fmapDefault" (fmapDefault (+ 1)) few
  try1 "foldMapDefault" (foldMapDefault (: [])) few

  try2 "Maybe <>" ((<>) `on` fmap (: [])) maybes maybes
  try2 "Either <>" (<>) eithers eithers
  try2 "Ordering <>" (<>) [bottom, LT, EQ] [bottom, GT]
  try2 "unit <>" (<>) [bottom, ()] [bottom, ()]
  try2 "pair <>" (<>) [bottom, ("a", bottom)] [bottom, ("b", LT)]
  try2 "First <>" (\a b -> getFirst (First a <> First b)) maybes maybes
  try2 "Last <>" (\a b -> getLast (Last a <> Last b)) maybes maybes
  try2 "Dual <>" (\a b -> getDual (Dual a <> Dual b)) few few
  try2 "Ap <>" (\a b -> getAp (Ap (fmap (: []) a) <> Ap (fmap (: []) b))) maybes maybes
  try1 "mconcat" (mconcat . map (: [])) lists
  try1 "mconcat of unit" (mconcat . map (const ())) lists
  try1 "mconcat of Sum" (getSum . mconcat . map Sum) lists
  print (Product 2, Any True, All False, Dual "a", First (Just 1), Const 1 :: Const Int ())
  print (Just (Sum (-1)), Just (Alt (Just 1)), Ap [1], Just (Down 1), ZipList "a")
  print (read "(Sum {getSum = -1}, Alt {getAlt = [1]}, Down 2)" :: (Sum Int, Alt [] Int, Down Int))

  try1 "swap" swap [bottom, (bottom, 1), ('a', 2 :: Int)]
  try1 "uncurry" (uncurry (\_ _ -> ())) [bottom, ((), ())]
  try0 "functions as values" (map (`seq` ())
    [bottom . bottom, flip bottom bottom, curry bottom bottom, fmap bottom bottom, (bottom $)])
  try0 "actions as values" (map (`seq` ())
    [ bottom >> bottom, bottom >>= bottom, fmap bottom bottom, putStr bottom, print (bottom :: Int)
    , forever bottom, mapM_ bottom [()], sequence_ [bottom], when True bottom])

  let table = listArray (1, 3) [1, bottom, 3] :: Array Int Int
      updates = [bottom, [], [(1, bottom)], [(bottom, 1)], [(2, 5), (2, 6)], [(4, 0)], (1, 1) : bottom]
  try1 "listArray" (elems . listArray (1, 2 :: Int)) lists
  try1 "array" (elems . array (1, 2 :: Int)) updates
  try1 "//" (elems . (table //)) updates
  try2 "accum" (\f -> elems . accum f table) [(+), \_ y -> y] updates
  try2 "accumArray" (\z -> elems . accumArray (\_ y -> y) z (1, 2 :: Int)) [bottom, 0] updates
  try1 "!" (table !) numbers
  try1 "! in two dimensions" (listArray ((0, 'a'), (1, 'b')) [1 :: Int ..] !) [(1, 'a'), (2, 'a'), (0, 'c')]
  try1 "fmap" (elems . fmap (+ 1)) [bottom, table]
  try1 "ixmap" (\f -> elems (ixmap (0, 1 :: Int) f table)) [(+ 1), (+ 3), bottom]
  try1 "range" (map Shown . range) [((0, 0, 0), (1, 0, 1)), ((1, bottom, 0), (0, 1, 1 :: Int))]
  try2 "inRange" inRange [bottom, (bottom, 1), (1, bottom), (1, 2 :: Int)] [bottom, 0, 1]
  try1 "rangeSize" rangeSize [((1, 1), (0, 0)), ((0, 1), (2, 3 :: Int)) :: ((Int, Int), (Int, Int))]
  print (Just (listArray ('a', 'b') [1, 2 :: Int]), read "array (1,1) [(1,'x')]" :: Array Int Char)
