import Accounts
import Settings
import Story

data Box = Box Int deriving Show

{- A block comment, {- with another inside, -}
   where if and then are no keywords. -}
main :: IO ()
main = do
  putStrLn "</script><script>window.injected = 1</script><img src=x><!--"
  print (length "𝜆→", let after = Box 1 in after, total True 0 0 [1 .. 20000])
  print (scaled (lastLine 2), ending, length (squares 30000))
