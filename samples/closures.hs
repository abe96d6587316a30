-- Only one function is ever stored in a `Rule`. Its call becomes a known call, which is then seen to
-- be strict, and is inlined.
data Rule = Rule {limit :: Int, next :: Int -> Int}

collatz :: Int -> Int
collatz n = if even n then n `div` 2 else 3 * n + 1

steps :: Rule -> Int -> Int -> Int
steps rule count n
  | n == 1 || count >= limit rule = count
  | otherwise = steps rule (count + 1) (next rule n)

main :: IO ()
main = print [steps rule 0 27 | rule <- [Rule 50 collatz, Rule 500 collatz]]
