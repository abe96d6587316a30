-- error at line 5: the monomorphism restriction gives the binding one type
plus = (+)
main = do
  print (plus 1 2 :: Int)
  print (plus 1 2 :: Double)
