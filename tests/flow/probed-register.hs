-- A parameter that stays in its register reaches the callee without the probe that counts its uses
-- and notes its order. The checks must not take the callee's demands for missing.
costly :: Int -> Int
costly n = if n <= 0 then 1 else 2 + costly (n - 1)

-- flow: together outer.counted square.side
-- flow: counted interval [many,many]
outer, square :: Int -> Int
outer counted = square counted
square side = side * side

main :: IO ()
main = print (outer (costly 3))
