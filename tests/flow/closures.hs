-- Sestoft, chapter 4: the example of 4.1.3, and functions that travel through data and the library.
import Data.IORef

multiples :: Int -> [Int -> Int]
multiples n = (\x -> x * n) : multiples (n + 1)

-- flow: g callees the lambda at 46:23
-- flow: f callees the lambda at 5:15
each :: (a -> b) -> [a] -> [b]
each _ [] = []
each g (x : r) = g x : each g r

double, square :: Int -> Int
double n = n + n
square n = n * n

add :: Int -> Int -> Int
add a b = a + b

-- Fields are kept apart, and so are the uses of a library function.
-- flow: left callees `double`
-- flow: right callees `square`
both :: (Int -> Int, Int -> Int) -> Int
both (left, right) = left 1 + right 2

-- flow: found callees `double` | `add` with 1 argument
-- flow: final callees `square`
fromTables :: String -> Int
fromTables key = maybe 0 (\found -> found 3) (lookup key table) + final 4
  where
    table = [("double", double), ("next", add 1)]
    final = head (reverse [square])

-- A reference may hold anything. The library's functions are known by name.
-- flow: stored callees unknown
-- flow: combined callees `<>` with 2 arguments
viaReference :: IO Int
viaReference = do
  ref <- newIORef double
  stored <- readIORef ref
  let combined = const "a" <> const "b"
  return (stored 5 + length (combined ()))

main :: IO ()
main = do
  print (take 3 (each (\f -> f 3) (multiples 100)))
  print (both (double, square), fromTables "next", fromTables "double")
  viaReference >>= print
