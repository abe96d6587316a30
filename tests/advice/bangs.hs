{-# LANGUAGE BangPatterns #-}
data Point = Point !Int Int
newtype Age = Age Int

norm :: Point -> Int
norm (Point !x !y) = x + y

swap :: (a, b) -> (b, a)
swap !(a, b) = (b, a)

scaled :: Int -> Int
scaled n = let !factor = 3 :: Int in factor * n

-- Each of these forces something.
older :: Age -> Bool
older !(Age _) = True

split :: Int -> Int
split n = let !(q, _) = n `divMod` 2 in q

main :: IO ()
main = print (norm (Point 1 2), swap (1 :: Int, 'a'), scaled 2, older (Age 1), split 5)
