-- `base` and `modulus` never change, so the loop need not pass them on. In `ways` they are not lifted,
-- since that loop is no jump; on the machine they stay in global registers.
power :: Int -> Int -> Int -> Int -> Int
power base modulus count result
  | count == 0 = result `mod` (modulus + base)
  | otherwise = power base modulus (count - 1) (result * base `mod` modulus)

ways :: Int -> Int -> Int -> Int
ways small large rest
  | rest < small = if rest + large == large then 1 else 0
  | otherwise = ways small large (rest - small) + ways small large (rest - large)

main :: IO ()
main = print (power 7 1009 100000 1, ways 2 3 30)
