-- Verstoep's files (section 2.4.2). Each function demands a unique file, and all but the first get
-- one that is shared.
newtype File = File [String]

-- thunkwise: unique file
writeInTurn, writeTwice :: String -> File -> File
writeInTurn text file = case file of File texts -> File (text : texts)

-- thunkwise: unique file
writeTwice text file = case file of File texts -> File (text : texts)

-- thunkwise: unique file
writeFlipped :: File -> String -> File
writeFlipped file text = case file of File texts -> File (text : texts)

-- thunkwise: unique file
close, closeConstant :: File -> Int
close file = case file of File texts -> length texts

-- thunkwise: unique file
closeConstant file = case file of File texts -> length texts

-- thunkwise: unique count
repeated :: Integer -> Integer
repeated count = count

open :: String -> File
open name = File [name]

duplicate :: a -> (a, a)
duplicate x = (x, x)

standard :: File
standard = open "standard"

size :: File -> Int
size (File texts) = length texts

main :: IO ()
main = do
  print (size (writeInTurn "2" (writeInTurn "1" (open "a"))))
  print ((\f -> size (writeTwice "1" f) + size (writeTwice "2" f)) (open "b"))
  print ((\w -> size (w "1") + size (w "2")) (writeFlipped (open "c")))
  print (close (fst (duplicate (open "d"))), closeConstant standard, repeated 1)
