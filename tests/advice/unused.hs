data Account = Account {total :: Int, owner :: String, _spare :: Int}
data Shape = Circle Double String | Square Double
data Shown = Shown Int Int deriving Show

deposit :: Int -> Account -> Account
deposit n account = account {total = total account + n}

area :: Shape -> Double
area (Circle r _) = 3 * r * r
area (Square s) = s * s

depth :: Int -> Int -> Int
depth _ 0 = 0
depth limit n = 1 + depth limit (n - 1)

first :: Int -> Int -> Int
first a b = a

-- None of these is worth a warning.
step :: Int -> Int -> Int
step x n = n + 1

ignoring :: Int -> Int -> Int -> Int
ignoring _ _b c = c

main :: IO ()
main = do
  print (total (deposit 1 (Account 0 "me" 0)))
  print (area (Circle 1 "red") + area (Square 2))
  print (depth 3 4, first 1 2, foldr step 0 [1, 2], ignoring 1 2 3, Shown 1 2)
