module Net (net) where

import Price

instance Quoted Price where
  quote (Price n) = n

net :: Int -> Int -> Int
net done 0 = done
net done n = net (done + quote (Price n)) (n - 1)
