-- Floating `t` into the one-shot lambda must not make the function's result count as one-shot too.
import Debug.Trace

class Held a
instance Held (a -> b)

hold :: Held a => a -> () -> a
hold x = let y = x; t = trace "held" y in \_ -> t

main :: IO ()
main = print (let g = hold succ () in g 1 + g (2 :: Int))
