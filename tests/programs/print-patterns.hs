-- Matches whose clauses, once rebuilt, must still evaluate the same things in the same cases.
{-# LANGUAGE BangPatterns, LambdaCase, MultiWayIf #-}
import Control.Exception
import Control.Monad

data Colour = Red | Green | Blue deriving (Eq, Show)
data Point = Point {px, py, pz :: !Int, label :: String} deriving (Show)
newtype Wrapped = Wrapped (Maybe Colour)

rightFirst :: Colour -> Colour -> Int
rightFirst a b = case b of
  Red -> case a of Red -> 1; _ -> 2
  _ -> 3

pairFirst :: Colour -> (Int, Int) -> Int
pairFirst c p = case p of (x, _) -> case c of Red -> x; Green -> 0

forcedFirst :: Colour -> Int -> Int
forcedFirst c n | n `seq` True, Red <- c = 1
forcedFirst _ _ = 2

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

fallsThrough :: Maybe Int -> [Int] -> String
fallsThrough (Just n) (x : _)
  | n > x, even n = "even"
  | let m = n + x, Just k <- lookup m [(3, "three")] = k
  -- Only an empty tail is left to the clauses below.
  | n < 0 = "negative"
fallsThrough _ [_] = "single"
fallsThrough m _
  | Nothing <- m = none -- The name is shared by both guards.
  | m == Just 0 = none ++ "!"
  where none = "none"

unwrapped :: Wrapped -> Wrapped -> Int
unwrapped (Wrapped _) (Wrapped (Just Red)) = 1
unwrapped w@(Wrapped Nothing) _ = w `seq` 2
unwrapped !_ _ = 3

literals :: Integer -> Double -> String -> Int
literals 0 _ _ = 0
literals (-1) 0.5 "" = 1
literals _ (-2.5) "ab" = 2
literals n _ ('a' : _) | n > 5 = 3
literals _ _ _ = 4

moved :: Point -> Point
moved p = p {py = py p + 1}

probe :: Show a => a -> IO ()
probe x = (evaluate x >>= putStr . (++ " ") . show) `catches`
  [Handler (\(ErrorCall m) -> putStr (m ++ " ")), Handler (\(PatternMatchFail _) -> putStr "miss ")]

main :: IO ()
main = do
  let colours = [Red, Green, Blue, error "colour"]
      bools = [False, True, error "bool"]
      line xs = mapM_ probe xs >> putStrLn ""
  line [rightFirst a b | a <- colours, b <- colours]
  line ([pairFirst c (1, 2) | c <- colours] ++ [pairFirst c (error "pair") | c <- take 2 colours])
  line [forcedFirst c n | c <- take 2 colours, n <- [0, error "number"]]
  line [diagonal a b c | a <- bools, b <- bools, c <- bools]
  line [fallsThrough m xs | m <- Nothing : map Just [-1, 0, 1, 4], xs <- [[], [2], [2, 2]]]
  let wrapped = [Wrapped Nothing, Wrapped (Just Red), Wrapped (Just Blue), error "wrapped"]
  line [unwrapped a b | a <- wrapped, b <- wrapped]
  line [literals n d s | n <- [0, -1, 7], d <- [0.5, -2.5], s <- ["", "ab", "ac"]]
  line [moved (Point 1 2 3 "p"), (moved (Point 1 2 3 "p")) {pz = error "field"}]
  line [y | Just (x, Red) <- [Just (1, Red), Nothing, Just (2, Blue)], let !y = x + 1, y > 1]
  line (map (\case Red -> 1; c | c == Green -> 2) colours)
  line [(if | n < 0 -> 'n' | n > 0 -> 'p') | n <- [-1, 1 :: Int]]
  print (do {[a, _] <- Just [1]; return a}, do {(a, ~(Just _)) <- [(1, Nothing)]; guard (a > 0)})
