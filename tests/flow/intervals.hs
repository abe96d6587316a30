-- Sestoft, chapter 5. Each interval is the thesis's, unless a comment gives its result.

-- Example 1.
-- flow: w interval [many,many]
-- flow: x interval [0,many]
-- flow: y interval [1,1]
-- flow: z interval [1,many]
-- flow: v interval [0,1]
d :: Int -> Int
d w = w + w

g :: Int -> Int -> Int -> Int -> Int
g x y z v = if z == 0 then d x + y else y + (z + v)

-- The partial application is shared, and with it `a`.
-- flow: a interval [1,many]
-- flow: b interval [1,1]
-- flow: h interval [many,many]
-- flow: start interval [1,1]
f :: Int -> Int -> Int
f a b = a + b

twice :: (Int -> Int) -> Int -> Int
twice h start = h (h start)

-- Example 2: [0,many] there.
-- flow: stored interval [0,1]
total :: (Int, Int) -> Int
total pair = fst pair + snd pair

withFive :: Int -> (Int, Int)
withFive stored = (5, stored)

-- Example 3: [0,many] there.
-- flow: same interval [1,1]
eitherWay :: [Int] -> Int -> Int
eitherWay list same = case list of
  [] -> same
  _ : _ -> same

-- A thunk runs once, however often it is demanded.
-- flow: shared interval [1,1]
throughThunk :: Int -> Int
throughThunk shared = d (shared + 1)

main :: IO ()
main =
  print
    [ g (d 1) (d 2) (d 0) (d 4),
      g (d 1) (d 2) (d 3) (d 4),
      twice (f (d 7)) (d 9),
      total (withFive (d 3)),
      eitherWay [1] (d 2),
      throughThunk (d 5)
    ]
