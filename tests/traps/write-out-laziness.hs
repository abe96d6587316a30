-- A derived `==` that is written out stops at the first difference, and forces both constructors.
import Control.Exception

data Shape a = Empty | Dot a | Pair a (Shape a) | Real Double Double deriving (Eq)

same :: Shape Int -> Shape Int -> IO ()
same a b = try (evaluate (a == b)) >>= putStrLn . either (\(ErrorCall message) -> message) show

main :: IO ()
main = do
  same Empty Empty
  same Empty (error "right")
  same (Dot 1) (error "right")
  same (error "left") Empty
  same (Dot undefined) Empty
  same (Pair 1 undefined) (Pair 2 undefined)
  same (Pair 1 (error "tail")) (Pair 1 Empty)
  same (Pair 1 (Dot 2)) (Pair 1 (Dot 2))
  same (Real 0 (0 / 0)) (Real 0 (0 / 0))
