-- A range with a step ends where the library's does, once it is a loop: rising, falling or
-- standing still, and at the ends of Int.
digest :: Int -> Int -> Int -> Int
digest first second final = foldl (\h x -> h * 31 + x) 7 (take 9 [first, second .. final])

main :: IO ()
main = mapM_ print [foldl (\h x -> h * 33 + x) 0 [digest a b c | b <- edges, c <- edges] | a <- edges]
  where edges = [minBound, minBound + 1, -5, -1, 0, 1, 2, 6, maxBound - 1, maxBound]
