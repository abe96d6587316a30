A literate program keeps its prose.

> count :: Int -> String -> Int
> count n text = case text of [] -> n

The block goes on after this line.

>                             _ : rest -> count (n + 1) rest
>
> main :: IO ()
> main = print (count 0 (replicate 1000 'x'), foldl (*) 1 [1 .. 1000 :: Integer] > 0)
