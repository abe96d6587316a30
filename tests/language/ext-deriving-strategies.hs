{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, StandaloneDeriving #-}

newtype Metres = Metres Int
  deriving stock (Eq, Ord, Read)
  deriving newtype (Show, Num)

newtype Label = Label String
  deriving stock Show
  deriving (Eq)

newtype Score = Score Int

deriving newtype instance Read Score
deriving stock instance Show Score

main :: IO ()
main = do
  let stock = 2
  print (Just (Metres (-3) * stock), read "Metres 4" < (5 :: Metres))
  print (Label "x", Label "x" == Label "y", read "7" :: Score)
