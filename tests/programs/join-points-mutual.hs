-- Two loops that jump to each other, and whose result is then applied.
choose :: Int -> Int -> Int
choose n = let ping k = if k <= 0 then (+ n) else pong (k - 1) (True, k)
               pong k _ = ping k
           in ping n

main :: IO ()
main = print (choose 3 4)
