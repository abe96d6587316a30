-- What Text and ByteString share. PACKED is the type. The module defines `stored`, which gives the
-- character that is kept for another, `isBlank` and `emptyInput`.

-- | An array, the position of the first character, and their number.
data PACKED = Slice !(Array Int Char) !Int !Int

instance Eq PACKED where
  a == b = length a == length b && unpack a == unpack b

instance Ord PACKED where
  compare a b = compare (unpack a) (unpack b)

instance Show PACKED where
  showsPrec context = showsPrec context . unpack

instance Read PACKED where
  readsPrec context input = [(pack s, rest) | (s, rest) <- readsPrec context input]

instance IsString PACKED where
  fromString = pack

instance Semigroup PACKED where
  (<>) = append

instance Monoid PACKED where
  mempty = empty
  mconcat = concat

instance NFData PACKED where
  rnf = rwhnf

pack :: String -> PACKED
pack s = Slice (listArray (0, size - 1) kept) 0 size
  where
    kept = List.map stored s
    size = List.foldl' (\n !_ -> n + 1) 0 kept

unpack :: PACKED -> String
unpack (Slice cells from size) = List.map (cells !) [from .. from + size - 1]

through :: (String -> String) -> PACKED -> PACKED
through change = pack . change . unpack

empty :: PACKED
empty = pack ""

singleton :: Char -> PACKED
singleton c = pack [c]

length :: PACKED -> Int
length (Slice _ _ size) = size

null :: PACKED -> Bool
null t = length t == 0

index :: PACKED -> Int -> Char
index (Slice cells from size) i
  | i < 0 || i >= size = errorWithoutStackTrace "index: out of range"
  | otherwise = cells ! (from + i)

take, drop :: Int -> PACKED -> PACKED
take n (Slice cells from size) = Slice cells from (max 0 (min n size))
drop n t@(Slice cells from size) = let gone = length (take n t) in Slice cells (from + gone) (size - gone)

splitAt :: Int -> PACKED -> (PACKED, PACKED)
splitAt n t = (take n t, drop n t)

nonEmpty :: String -> (PACKED -> a) -> PACKED -> a
nonEmpty name use t = if null t then emptyInput name else use t

head, last, maximum, minimum :: PACKED -> Char
head = nonEmpty "head" (`index` 0)
last = nonEmpty "last" (\t -> index t (length t - 1))
maximum = nonEmpty "maximum" (foldl1' max)
minimum = nonEmpty "minimum" (foldl1' min)

tail, init, reverse, copy, strip :: PACKED -> PACKED
tail = nonEmpty "tail" (drop 1)
init = nonEmpty "init" (\t -> take (length t - 1) t)
reverse = through List.reverse
copy = through id
strip = dropWhileEnd isBlank . dropWhile isBlank

uncons :: PACKED -> Maybe (Char, PACKED)
uncons t = if null t then Nothing else Just (head t, tail t)

unsnoc :: PACKED -> Maybe (PACKED, Char)
unsnoc t = if null t then Nothing else Just (init t, last t)

cons, intersperse :: Char -> PACKED -> PACKED
cons c = through (c :)
intersperse = through . List.intersperse

snoc :: PACKED -> Char -> PACKED
snoc t c = through (++ [c]) t

append :: PACKED -> PACKED -> PACKED
append a = through (unpack a ++)

concat, unlines, unwords :: [PACKED] -> PACKED
concat = pack . List.concatMap unpack
unlines = pack . List.unlines . List.map unpack
unwords = intercalate (singleton ' ')

intercalate :: PACKED -> [PACKED] -> PACKED
intercalate mark = concat . List.intersperse mark

transpose :: [PACKED] -> [PACKED]
transpose = List.map pack . List.transpose . List.map unpack

map :: (Char -> Char) -> PACKED -> PACKED
map = through . List.map

concatMap :: (Char -> PACKED) -> PACKED -> PACKED
concatMap f = through (List.concatMap (unpack . f))

foldl, foldl'
  :: (a -> Char -> a) -> a -> PACKED -> a
foldl step start = List.foldl step start . unpack
foldl' step start = List.foldl' step start . unpack

foldr :: (Char -> a -> a) -> a -> PACKED -> a
foldr step start = List.foldr step start . unpack

foldl1, foldl1', foldr1
  :: (Char -> Char -> Char) -> PACKED -> Char
foldl1 step = nonEmpty "foldl1" (List.foldl1 step . unpack)
foldl1' step = nonEmpty "foldl1'" (List.foldl1' step . unpack)
foldr1 step = nonEmpty "foldr1" (List.foldr1 step . unpack)

scanl, scanr :: (Char -> Char -> Char) -> Char -> PACKED -> PACKED
scanl step = through . List.scanl step
scanr step = through . List.scanr step

scanl1, scanr1 :: (Char -> Char -> Char) -> PACKED -> PACKED
scanl1 = through . List.scanl1
scanr1 = through . List.scanr1

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> PACKED -> (a, PACKED)
mapAccumL step start = fmap pack . List.mapAccumL step start . unpack
mapAccumR step start = fmap pack . List.mapAccumR step start . unpack

unfoldr :: (a -> Maybe (Char, a)) -> a -> PACKED
unfoldr next = pack . List.unfoldr next

all, any :: (Char -> Bool) -> PACKED -> Bool
all test = List.all test . unpack
any test = List.any test . unpack

elem :: Char -> PACKED -> Bool
elem c = any (== stored c)

find :: (Char -> Bool) -> PACKED -> Maybe Char
find test = List.find test . unpack

findIndex :: (Char -> Bool) -> PACKED -> Maybe Int
findIndex test = List.findIndex test . unpack

span, break, partition, fromEnd :: (Char -> Bool) -> PACKED -> (PACKED, PACKED)
span test = break (not . test)
break test t = splitAt (fromMaybe (length t) (findIndex test t)) t
partition test t = (filter test t, filter (not . test) t)
fromEnd test t = splitAt (until (\n -> n == 0 || not (test (index t (n - 1)))) pred (length t)) t

filter, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Char -> Bool) -> PACKED -> PACKED
filter = through . List.filter
takeWhile test = fst . span test
dropWhile test = snd . span test
takeWhileEnd test = snd . fromEnd test
dropWhileEnd test = fst . fromEnd test

fields :: (Char -> Bool) -> PACKED -> [PACKED]
fields isMark t = case break isMark t of
  (field, rest) -> field : if null rest then [] else fields isMark (tail rest)

lines, words, inits, tails, group :: PACKED -> [PACKED]
lines t = if null t then [] else case break (== '\n') t of (line, rest) -> line : lines (drop 1 rest)
words = List.filter (not . null) . fields isBlank
inits t = [take n t | n <- [0 .. length t]]
tails t = [drop n t | n <- [0 .. length t]]
group = groupBy (==)

groupBy :: (Char -> Char -> Bool) -> PACKED -> [PACKED]
groupBy alike = List.map pack . List.groupBy alike . unpack

isPrefixOf, isSuffixOf, isInfixOf :: PACKED -> PACKED -> Bool
isPrefixOf part t = part == take (length part) t
isSuffixOf part t = part == drop (length t - length part) t
isInfixOf part = List.any (isPrefixOf part) . tails

stripPrefix, stripSuffix :: PACKED -> PACKED -> Maybe PACKED
stripPrefix part t = if isPrefixOf part t then Just (drop (length part) t) else Nothing
stripSuffix part t = if isSuffixOf part t then Just (take (length t - length part) t) else Nothing

-- | Cuts before the first occurrence.
search :: PACKED -> PACKED -> (PACKED, PACKED)
search part t = splitAt (fromMaybe (length t) (List.findIndex (isPrefixOf part) (tails t))) t

zip :: PACKED -> PACKED -> [(Char, Char)]
zip a b = List.zip (unpack a) (unpack b)
