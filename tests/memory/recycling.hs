-- Verstoep's identity and reverse (figures 6.3 and 6.4), and the other functions that need no new
-- constructor when they are given unique data. The primed copies are given shared data.
-- memory: same unique true
-- memory: turned unique true
-- memory: pair unique true
-- memory: mapped unique true
-- memory: tree unique true
-- memory: turned' unique false
-- memory: turned' sharing used at 66:29 and again at 66:41
-- memory: tree' unique false
-- memory: identity reuses 1
-- memory: rev reuses 1
-- memory: swap reuses 1
-- memory: mapList reuses 1
-- memory: insert reuses 2
-- memory: rev' reuses 0
-- memory: insert' reuses 0
data Tree = Tip | Bin Tree Int Tree

identity :: [a] -> [a]
identity same = case same of
  [] -> []
  x : xs -> x : identity xs

rev, rev' :: [a] -> [a] -> [a]
rev acc turned = case turned of
  [] -> acc
  x : xs -> rev (x : acc) xs
rev' acc turned' = case turned' of
  [] -> acc
  x : xs -> rev' (x : acc) xs

swap :: (a, b) -> (b, a)
swap pair@(a, b) = (b, a)

mapList :: (a -> b) -> [a] -> [b]
mapList f mapped = case mapped of
  [] -> []
  x : xs -> f x : mapList f xs

insert, insert' :: Int -> Tree -> Tree
insert x Tip = Bin Tip x Tip
insert x tree@(Bin l y r)
  | x < y = Bin (insert x l) y r
  | x > y = Bin l y (insert x r)
  | otherwise = tree
insert' x Tip = Bin Tip x Tip
insert' x tree'@(Bin l y r)
  | x < y = Bin (insert' x l) y r
  | x > y = Bin l y (insert' x r)
  | otherwise = tree'

size :: Tree -> Int
size Tip = 0
size (Bin l _ r) = size l + 1 + size r

upTo :: Int -> [Int]
upTo n = if n == 0 then [] else n : upTo (n - 1)

main :: IO ()
main = do
  print (mapList (+ 1) (rev [] (identity (upTo 5))))
  print (swap (upTo 1, upTo 2))
  -- The tree is shared only once it is complete.
  let built = foldr insert Tip (upTo 9) in print (size built, size built)
  let xs = upTo 3 in print (xs, rev' [] xs)
  let old = insert' 1 (insert' 2 Tip) in print (size (insert' 3 old), size old)
