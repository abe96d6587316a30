-- error at line 4: Either has no MonadFail instance
first :: Either String [a] -> Either String a
first m = do
  (x : _) <- m
  return x
main = return ()
