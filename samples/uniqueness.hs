-- `fresh` has one reference, and `kept` has two. `thunkwise check` refuses the program if `rotate`
-- is ever given a shared queue.
data Queue = Queue [Int] [Int]

-- thunkwise: unique queue
rotate :: Queue -> Queue
rotate queue = case queue of
  Queue [] back -> Queue (reverse back) []
  Queue (x : front) back -> Queue front (x : back)

contents :: Queue -> [Int]
contents (Queue front back) = front ++ reverse back

main :: IO ()
main = do
  let fresh = Queue [1, 2, 3] []
      kept = rotate (rotate fresh)
  print (contents kept, length (contents kept))
