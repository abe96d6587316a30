-- View patterns: their scope, their order, and one call for neighbouring clauses.
{-# LANGUAGE ViewPatterns #-}
import Data.List

data Entry = Entry { key :: String, value :: Int }

classify :: [Int] -> String
classify (take 2 -> []) = "none"
classify (take 2 -> [x]) = "one " ++ show x
classify whole@(reverse -> (even -> True) : _) = "ends evenly " ++ show whole
classify _ = "other"

found :: Eq k => k -> [(k, v)] -> [v]
found k (lookup k -> Just v) = [v]
found _ _ = []

suffix (prefix, stripPrefix prefix -> Just rest) = rest
suffix (_, (\s -> (s, s)) -> fst -> s) = s

main :: IO ()
main = do
  mapM_ (putStrLn . classify) [[], [1], [1, 2], [2, 1]]
  print (found 'b' (zip "ab" [1 :: Int ..]), map suffix [("ab", "abc"), ("x", "abc")])
  print [n | Entry { key = length -> n@2 } <- [Entry "ab" 1, Entry "c" 2]]
  (show -> text) <- return (1 :: Int)
  putStrLn (case undefined of (const text -> s) -> s)
