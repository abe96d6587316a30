-- Floating `t` into the one-shot lambda must not make the function's result count as one-shot too.
import Debug.Trace

class Held a
instance Held Char

hold :: Held a => a -> () -> IO ()
hold _ = let t = trace "held" (1 :: Int, ()) in \_ -> print (fst t) >> return ()

main :: IO ()
main = let action = trace "function" hold 'x' () in action >> action
