/* The names of the supported extensions, and what each implies. */
#include "syntax/extension.h"

static const char *const names[EXTENSION_COUNT] = {
    [EXT_BANG_PATTERNS] = "BangPatterns",
    [EXT_BINARY_LITERALS] = "BinaryLiterals",
    [EXT_BLOCK_ARGUMENTS] = "BlockArguments",
    [EXT_CPP] = "CPP",
    [EXT_DERIVE_FOLDABLE] = "DeriveFoldable",
    [EXT_DERIVE_FUNCTOR] = "DeriveFunctor",
    [EXT_DERIVE_TRAVERSABLE] = "DeriveTraversable",
    [EXT_DERIVING_STRATEGIES] = "DerivingStrategies",
    [EXT_EMPTY_CASE] = "EmptyCase",
    [EXT_EXISTENTIAL_QUANTIFICATION] = "ExistentialQuantification",
    [EXT_EXPLICIT_FOR_ALL] = "ExplicitForAll",
    [EXT_FLEXIBLE_CONTEXTS] = "FlexibleContexts",
    [EXT_FLEXIBLE_INSTANCES] = "FlexibleInstances",
    [EXT_FUNCTIONAL_DEPENDENCIES] = "FunctionalDependencies",
    [EXT_GENERALIZED_NEWTYPE_DERIVING] = "GeneralizedNewtypeDeriving",
    [EXT_IMPLICIT_PRELUDE] = "ImplicitPrelude",
    [EXT_IMPORT_QUALIFIED_POST] = "ImportQualifiedPost",
    [EXT_INSTANCE_SIGS] = "InstanceSigs",
    [EXT_KIND_SIGNATURES] = "KindSignatures",
    [EXT_LAMBDA_CASE] = "LambdaCase",
    [EXT_MAGIC_HASH] = "MagicHash",
    [EXT_MONOMORPHISM_RESTRICTION] = "MonomorphismRestriction",
    [EXT_MULTI_PARAM_TYPE_CLASSES] = "MultiParamTypeClasses",
    [EXT_MULTI_WAY_IF] = "MultiWayIf",
    [EXT_NAMED_FIELD_PUNS] = "NamedFieldPuns",
    [EXT_NONDECREASING_INDENTATION] = "NondecreasingIndentation",
    [EXT_NUMERIC_UNDERSCORES] = "NumericUnderscores",
    [EXT_OVERLOADED_STRINGS] = "OverloadedStrings",
    [EXT_PATTERN_SYNONYMS] = "PatternSynonyms",
    [EXT_POSTFIX_OPERATORS] = "PostfixOperators",
    [EXT_RANK_N_TYPES] = "RankNTypes",
    [EXT_RECORD_WILD_CARDS] = "RecordWildCards",
    [EXT_SCOPED_TYPE_VARIABLES] = "ScopedTypeVariables",
    [EXT_STANDALONE_DERIVING] = "StandaloneDeriving",
    [EXT_TUPLE_SECTIONS] = "TupleSections",
    [EXT_TYPE_APPLICATIONS] = "TypeApplications",
    [EXT_TYPE_OPERATORS] = "TypeOperators",
    [EXT_TYPE_SYNONYM_INSTANCES] = "TypeSynonymInstances",
    [EXT_UNBOXED_TUPLES] = "UnboxedTuples",
    [EXT_UNDECIDABLE_INSTANCES] = "UndecidableInstances",
    [EXT_UNICODE_SYNTAX] = "UnicodeSyntax",
    [EXT_VIEW_PATTERNS] = "ViewPatterns",
};

static const struct {
    const char *name;
    Extension extension;
} synonyms[] = {
    {"GeneralisedNewtypeDeriving", EXT_GENERALIZED_NEWTYPE_DERIVING},
    {"PolymorphicComponents", EXT_RANK_N_TYPES},
    {"Rank2Types", EXT_RANK_N_TYPES},
};

/* Naming these changes nothing in a program that we accept. */
static const char *const harmless[] = {
    "DeriveDataTypeable",
    "DoAndIfThenElse",
    "EmptyDataDecls",
    "Haskell2010",
    "Haskell98",
    "PatternGuards",
    "Safe",
    "StarIsType",
    "Trustworthy",
    "Unsafe",
    NULL,
};

static const struct {
    Extension given, implied;
} implications[] = {
    {EXT_DERIVE_TRAVERSABLE, EXT_DERIVE_FOLDABLE},
    {EXT_DERIVE_TRAVERSABLE, EXT_DERIVE_FUNCTOR},
    {EXT_EXISTENTIAL_QUANTIFICATION, EXT_EXPLICIT_FOR_ALL},
    {EXT_FLEXIBLE_INSTANCES, EXT_TYPE_SYNONYM_INSTANCES},
    {EXT_FUNCTIONAL_DEPENDENCIES, EXT_MULTI_PARAM_TYPE_CLASSES},
    {EXT_RANK_N_TYPES, EXT_EXPLICIT_FOR_ALL},
    {EXT_SCOPED_TYPE_VARIABLES, EXT_EXPLICIT_FOR_ALL},
};

Extensions
extensions_default(void)
{
    return EXTENSION_BIT(EXT_IMPLICIT_PRELUDE) | EXTENSION_BIT(EXT_MONOMORPHISM_RESTRICTION) |
           EXTENSION_BIT(EXT_NONDECREASING_INDENTATION);
}

Extensions
extensions_of_library(void)
{
    Extensions all = EXTENSION_BIT(EXTENSION_COUNT) - 1;
    return all & ~(EXTENSION_BIT(EXT_CPP) | EXTENSION_BIT(EXT_IMPLICIT_PRELUDE) |
                   EXTENSION_BIT(EXT_PATTERN_SYNONYMS) | extensions_that_reinterpret());
}

Extensions
extensions_that_reinterpret(void)
{
    return EXTENSION_BIT(EXT_OVERLOADED_STRINGS) | EXTENSION_BIT(EXT_POSTFIX_OPERATORS);
}

Extensions
extensions_of_glasgow(void)
{
    static const Extension included[] = {
        EXT_DERIVE_TRAVERSABLE,      EXT_EXISTENTIAL_QUANTIFICATION,
        EXT_FLEXIBLE_CONTEXTS,       EXT_FLEXIBLE_INSTANCES,
        EXT_FUNCTIONAL_DEPENDENCIES, EXT_GENERALIZED_NEWTYPE_DERIVING,
        EXT_KIND_SIGNATURES,         EXT_MAGIC_HASH,
        EXT_POSTFIX_OPERATORS,       EXT_RANK_N_TYPES,
        EXT_SCOPED_TYPE_VARIABLES,   EXT_STANDALONE_DERIVING,
        EXT_UNBOXED_TUPLES,          EXT_UNICODE_SYNTAX,
    };
    Extensions set = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(included); i++)
        extensions_apply(&set, names[included[i]]);
    return set;
}

const char *
extension_name(Extension extension)
{
    return names[extension];
}

/* Returns EXTENSION_COUNT for an unknown name. */
static Extension
extension_named(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(synonyms); i++)
        if (strcmp(name, synonyms[i].name) == 0)
            return synonyms[i].extension;
    Extension extension = 0;
    while (extension < EXTENSION_COUNT && strcmp(name, names[extension]) != 0)
        extension++;
    return extension;
}

bool
extensions_apply(Extensions *set, const char *name)
{
    Extension extension = extension_named(name);
    if (extension != EXTENSION_COUNT) {
        *set |= EXTENSION_BIT(extension);
        for (gsize i = 0; i < G_N_ELEMENTS(implications); i++)
            if (implications[i].given == extension)
                *set |= EXTENSION_BIT(implications[i].implied);
        return true;
    }
    if (g_str_has_prefix(name, "No") && extension_named(name + 2) != EXTENSION_COUNT) {
        *set &= ~EXTENSION_BIT(extension_named(name + 2));
        return true;
    }
    return g_strv_contains(harmless, name);
}

void
suggest_preprocessor(Diagnostic *error)
{
    diagnostic_note(error, (Span){0},
                    "thunkwise-pp optimises the modules of a build that it can, and leaves the "
                    "others as they are");
}

void
extension_require(Diagnostics *diagnostics, Extensions set, Span span, Extension extension,
                  const char *what)
{
    if (!extensions_have(set, extension))
        diagnostic_error(diagnostics, span, "%s needs the extension %s", what, names[extension]);
}
