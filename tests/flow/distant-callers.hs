-- Each called variable gets one function from nearby, and another from a binding that has no
-- indirect call itself. The rewrite must follow both.
module Main (main) where

newtype Step = Step (Int -> Int)

data Box = Box {unbox :: Int -> Int}

increment, double :: Int -> Int
increment n = n + 1
double n = 2 * n
{-# NOINLINE increment #-}
{-# NOINLINE double #-}

-- flow: given callees `increment` | `double`
byArgument :: (Int -> Int) -> Int -> Int
byArgument given n = given (n + 10)
{-# NOINLINE byArgument #-}

byNewtype :: Step -> Int -> Int
byNewtype (Step step) n = step (n + 20)
{-# NOINLINE byNewtype #-}

byField :: Box -> Int -> Int
byField box n = unbox box (n + 30)
{-# NOINLINE byField #-}

choose :: Int -> Int -> Int
choose n = if n > 0 then double else increment
{-# NOINLINE choose #-}

byResult :: Int -> Int
byResult n = let chosen = if n > 5 then increment else choose n in chosen 3 + chosen 40
{-# NOINLINE byResult #-}

-- The function that is handed back gets its argument from whoever calls the result.
continuation :: Int -> Maybe ((Int -> Int) -> Int)
continuation n = Just (\next -> next (n + 50))
{-# NOINLINE continuation #-}

near, far :: Int -> [Int]
near n =
  [byArgument increment n, byNewtype (Step increment) n, byField (Box increment) n]
    ++ maybe [] (\run -> [run increment]) (continuation n)
far n =
  [byArgument double n, byNewtype (Step double) n, byField (Box double) n]
    ++ zipWith ($) (maybe [] pure (continuation n)) [double]
{-# NOINLINE near #-}
{-# NOINLINE far #-}

main :: IO ()
main = print (near 1, far 1, byResult 1, byResult 6)
