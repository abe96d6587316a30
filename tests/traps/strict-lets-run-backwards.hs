-- GHC runs independent strict bindings from the last to the first. In the written order, `first`
-- would hold on to the list while `count` walks it.
{-# LANGUAGE BangPatterns #-}

summary :: [Int] -> Int
summary xs =
  let !count = length xs
      !first = head xs
  in count + first
{-# NOINLINE summary #-}

main :: IO ()
main = print (summary (takeWhile (<= 600000) (iterate (+ 1) 1)))
