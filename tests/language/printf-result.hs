-- In IO the result of printf is (), so the signatures that the output gains must say so too.
import Text.Printf

main = do
  let countdown n
        | n > (0 :: Int) = putStr (show n) >> countdown (n - 1)
        | otherwise = printf "%s\n" "go"
  countdown 3
  countdown 0
  printf "%.2f\n" (sum [1 .. 4] / 3 :: Double)
