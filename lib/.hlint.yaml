- arguments: [-XMagicHash, -XUnboxedTuples]

# The number of parameters written decides when a definition is inlined, and what `seq` sees.
- ignore: {name: Eta reduce}
- ignore: {name: Avoid lambda}
- ignore: {name: Avoid lambda using `infix`}
- ignore: {name: Use const}
- ignore: {name: Use tuple-section}

# A copy of a library function calls the same methods of an instance.
- ignore: {name: "Use >", within: [Base.Tailored, Base.Compare]}

# Names and laziness are base's.
- ignore: {name: Use camelCase}
- ignore: {name: Use infix}
- ignore: {name: Use newtype instead of data}

# These would define a function by itself, or by one that comes later.
- ignore: {name: "Use -"}
- ignore: {name: "Use /="}
- ignore: {name: "Use <$>"}
- ignore: {name: "Use =="}
- ignore: {name: "Use >="}
- ignore: {name: "Use >>"}
- ignore: {name: "Use and"}
- ignore: {name: "Use asum"}
- ignore: {name: "Use concat"}
- ignore: {name: "Use delete"}
- ignore: {name: "Use elem"}
- ignore: {name: "Use elemIndex"}
- ignore: {name: "Use elemIndices"}
- ignore: {name: "Use fmap"}
- ignore: {name: "Use fold"}
- ignore: {name: "Use foldl"}
- ignore: {name: "Use group"}
- ignore: {name: "Use insert"}
- ignore: {name: "Use intersect"}
- ignore: {name: "Use logBase"}
- ignore: {name: "Use negate"}
- ignore: {name: "Use nonTermination"}
- ignore: {name: "Use nub"}
- ignore: {name: "Use or"}
- ignore: {name: "Use putChar"}
- ignore: {name: "Use putStr"}
- ignore: {name: "Use putStrLn"}
- ignore: {name: "Use sequenceA"}
- ignore: {name: "Use sequenceA_"}
- ignore: {name: "Use sequence_"}
- ignore: {name: "Use shows"}
- ignore: {name: "Use sort"}
- ignore: {name: "Use sqrt"}
- ignore: {name: "Use tan"}
- ignore: {name: "Use traverse"}
- ignore: {name: "Use union"}
- ignore: {name: "Use void"}
- ignore: {name: "Use first"}
- ignore: {name: "Use second"}
- ignore: {name: "Use bimap"}
- ignore: {name: "Use id"}
- ignore: {name: "Use lambda-case"}
- ignore: {name: "Use >=>"}
- ignore: {name: "Use sortOn"}
- ignore: {name: "Use <|>"}
- ignore: {name: "Use (,)"}

# A pair is matched where `//` matches it.
- ignore: {name: Use uncurry, within: Base.Draft}
