-- The arrays of one ELEMENT type, whose cells start as BLANK.

instance IArray UArray ELEMENT where
  bounds (UArray a) = Boxed.bounds a
  asBoxed (UArray a) = a
  representation = Representation UArray BLANK True

instance MArray (STUArray s) ELEMENT (ST s) where
  getBounds (STUArray a) = boundsOfCells a
  getNumElements (STUArray a) = countOfCells a
  newArray limits x = fmap STUArray (newCells limits x >>= \a -> x `seq` pure a)
  newArray_ limits = newArray limits BLANK
  unsafeRead (STUArray a) i = readAt a i
  unsafeWrite (STUArray a) i x = ST (\s -> case x of !value -> unST (writeAt a i value) s)

instance MArray IOUArray ELEMENT IO where
  getBounds (IOUArray a) = stToIO (getBounds a)
  getNumElements (IOUArray a) = stToIO (getNumElements a)
  newArray limits x = stToIO (fmap IOUArray (newArray limits x))
  newArray_ limits = newArray limits BLANK
  unsafeRead (IOUArray a) i = stToIO (unsafeRead a i)
  unsafeWrite (IOUArray a) i x = stToIO (unsafeWrite a i x)

#undef ELEMENT
