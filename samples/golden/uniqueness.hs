-- `fresh` has one reference, and `kept` has two. `thunkwise check` refuses the program if `rotate`
-- is ever given a shared queue.
data Queue = Queue [Int] [Int]

-- thunkwise: unique queue
rotate :: Queue -> Queue
rotate (Queue queue queue1) = rotate' queue queue1

rotate' :: [Int] -> [Int] -> Queue
rotate' [] queue = Queue (reverse queue) []
rotate' (x : front) queue = Queue front (x : queue)

contents :: Queue -> [Int]
contents (Queue x x1) = contents' x x1

contents' :: [Int] -> [Int] -> [Int]
contents' x x1 = x ++ reverse x1

main :: IO ()
main =
  print
    ( contents kept
    , length (case kept of
        Queue front back -> front ++ reverse back)
    )
  where
    kept = rotate (let fresh = Queue [1, 2, 3] [] in rotate fresh)
