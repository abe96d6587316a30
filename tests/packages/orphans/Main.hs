import Gross
import Net

main :: IO ()
main = print (net 0 4, gross 0 4)
