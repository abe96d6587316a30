/* The names of the extensions, and what each implies. */
#include "syntax/extension.h"

static const char *const names[EXTENSION_COUNT] = {
    [EXT_BANG_PATTERNS] = "BangPatterns",
    [EXT_BINARY_LITERALS] = "BinaryLiterals",
    [EXT_BLOCK_ARGUMENTS] = "BlockArguments",
    [EXT_CPP] = "CPP",
    [EXT_DATA_KINDS] = "DataKinds",
    [EXT_DERIVE_ANY_CLASS] = "DeriveAnyClass",
    [EXT_DERIVE_FOLDABLE] = "DeriveFoldable",
    [EXT_DERIVE_FUNCTOR] = "DeriveFunctor",
    [EXT_DERIVE_TRAVERSABLE] = "DeriveTraversable",
    [EXT_DERIVING_STRATEGIES] = "DerivingStrategies",
    [EXT_DERIVING_VIA] = "DerivingVia",
    [EXT_DUPLICATE_RECORD_FIELDS] = "DuplicateRecordFields",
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
    [EXT_OVERLOADED_RECORD_DOT] = "OverloadedRecordDot",
    [EXT_OVERLOADED_STRINGS] = "OverloadedStrings",
    [EXT_PATTERN_SYNONYMS] = "PatternSynonyms",
    [EXT_POSTFIX_OPERATORS] = "PostfixOperators",
    [EXT_QUASI_QUOTES] = "QuasiQuotes",
    [EXT_RANK_N_TYPES] = "RankNTypes",
    [EXT_RECORD_WILD_CARDS] = "RecordWildCards",
    [EXT_SCOPED_TYPE_VARIABLES] = "ScopedTypeVariables",
    [EXT_STANDALONE_DERIVING] = "StandaloneDeriving",
    [EXT_STRICT] = "Strict",
    [EXT_STRICT_DATA] = "StrictData",
    [EXT_TEMPLATE_HASKELL] = "TemplateHaskell",
    [EXT_TUPLE_SECTIONS] = "TupleSections",
    [EXT_TYPE_APPLICATIONS] = "TypeApplications",
    [EXT_TYPE_OPERATORS] = "TypeOperators",
    [EXT_TYPE_SYNONYM_INSTANCES] = "TypeSynonymInstances",
    [EXT_UNBOXED_TUPLES] = "UnboxedTuples",
    [EXT_UNDECIDABLE_INSTANCES] = "UndecidableInstances",
    [EXT_UNICODE_SYNTAX] = "UnicodeSyntax",
    [EXT_VIEW_PATTERNS] = "ViewPatterns",
};

const char glasgow_extensions[] = "-fglasgow-exts";

/* Each list has a space on both sides of each name. */

static const char languages[] = " Haskell98 Haskell2010 GHC2021 GHC2024 ";

/* A merged module needs none of these. GHC has them on anyway, or they restrict its imports, or
 * only skipped text uses them: RecursiveDo would make a keyword of another module's `rec`. */
static const char unprinted[] =
    " Arrows CApiFFI DoAndIfThenElse DoRec EmptyDataDecls ExtendedLiterals FieldSelectors "
    "ForeignFunctionInterface GADTSyntax GADTs GHCForeignImportPrim Haskell2010 Haskell98 "
    "HexFloatLiterals ImplicitParams InterruptibleFFI JavaScriptFFI LinearTypes "
    "MonoLocalBinds MultilineStrings NPlusKPatterns OverloadedLabels PatternGuards "
    "QualifiedDo RecursiveDo Safe StarIsType StaticPointers TemplateHaskellQuotes "
    "TransformListComp Trustworthy TypeFamilies TypeFamilyDependencies UnboxedSums Unsafe ";

static const char *const by_reach[] = {
    [REACH_NOTHING] =
        " AllowAmbiguousTypes AutoDeriveTypeable CUSKs ConstrainedClassMethods ConstraintKinds "
        "DatatypeContexts DeepSubsumption DefaultSignatures DeriveDataTypeable DeriveGeneric "
        "DeriveLift DisambiguateRecordFields EmptyDataDeriving ExplicitLevelImports "
        "ExplicitNamespaces ImpredicativeTypes LiberalTypeSynonyms ListTuplePuns "
        "MonadFailDesugaring MonoPatBinds NamedDefaults NamedWildCards NullaryTypeClasses "
        "OrPatterns PackageImports ParallelListComp PartialTypeSignatures PolyKinds "
        "QuantifiedConstraints RelaxedPolyRec RequiredTypeArguments RoleAnnotations "
        "StandaloneKindSignatures TraditionalRecordSyntax TypeAbstractions TypeData TypeInType "
        "UndecidableSuperClasses UnliftedDatatypes UnliftedFFITypes UnliftedNewtypes ",
    [REACH_LISTS] = " MonadComprehensions OverloadedLists ParallelArrays ",
    [REACH_DO] = " ApplicativeDo ",
    [REACH_MINUS] = " LexicalNegation NegativeLiterals ",
    [REACH_RECORDS] = " NoFieldSelectors OverloadedRecordUpdate ",
    [REACH_ALL_CODE] = " AlternativeLayoutRule AlternativeLayoutRuleTransitional "
                       "ExtendedDefaultRules IncoherentInstances NumDecimals OverlappingInstances "
                       "RebindableSyntax RelaxedLayout ",
};

static const struct {
    const char *name, *meant;
} synonyms[] = {
    {"GeneralisedNewtypeDeriving", "GeneralizedNewtypeDeriving"},
    {"PatternSignatures", "ScopedTypeVariables"},
    {"PolymorphicComponents", "RankNTypes"},
    {"Rank2Types", "RankNTypes"},
    {"RecordPuns", "NamedFieldPuns"},
};

/* Only as far as it bears on those with a bit. */
static const struct {
    const char *given, *implied;
} implications[] = {
    {"DeriveTraversable", "DeriveFoldable DeriveFunctor"},
    {"DerivingVia", "DerivingStrategies"},
    {"ExistentialQuantification", "ExplicitForAll"},
    {"FlexibleInstances", "TypeSynonymInstances"},
    {"FunctionalDependencies", "MultiParamTypeClasses"},
    {"GADTs", "ExistentialQuantification"},
    {"GHC2021",
     "BangPatterns BinaryLiterals DeriveTraversable EmptyCase ExistentialQuantification "
     "FlexibleContexts FlexibleInstances GeneralizedNewtypeDeriving ImportQualifiedPost "
     "InstanceSigs KindSignatures MultiParamTypeClasses NumericUnderscores PostfixOperators "
     "RankNTypes ScopedTypeVariables StandaloneDeriving TupleSections TypeApplications "
     "TypeOperators"},
    {"GHC2024", "GHC2021 DataKinds DerivingStrategies LambdaCase"},
    {"ImpredicativeTypes", "RankNTypes"},
    {"LiberalTypeSynonyms", "ExplicitForAll"},
    {"PolyKinds", "KindSignatures"},
    {"QuantifiedConstraints", "ExplicitForAll"},
    {"RankNTypes", "ExplicitForAll"},
    {"RebindableSyntax", "NoImplicitPrelude"},
    {"ScopedTypeVariables", "ExplicitForAll"},
    {"Strict", "StrictData"},
    {"TypeFamilies", "KindSignatures"},
    {"TypeFamilyDependencies", "KindSignatures"},
    {"TypeInType", "DataKinds KindSignatures"},
    {glasgow_extensions,
     "DeriveTraversable ExistentialQuantification FlexibleContexts FlexibleInstances "
     "FunctionalDependencies GeneralizedNewtypeDeriving KindSignatures MagicHash PostfixOperators "
     "RankNTypes ScopedTypeVariables StandaloneDeriving UnboxedTuples UnicodeSyntax"},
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
    return all & ~(EXTENSION_BIT(EXT_CPP) | EXTENSION_BIT(EXT_DATA_KINDS) |
                   EXTENSION_BIT(EXT_DERIVING_VIA) | EXTENSION_BIT(EXT_IMPLICIT_PRELUDE) |
                   EXTENSION_BIT(EXT_PATTERN_SYNONYMS) | extensions_that_reinterpret());
}

Extensions
extensions_that_reinterpret(void)
{
    return EXTENSION_BIT(EXT_DERIVE_ANY_CLASS) | EXTENSION_BIT(EXT_DUPLICATE_RECORD_FIELDS) |
           EXTENSION_BIT(EXT_OVERLOADED_RECORD_DOT) | EXTENSION_BIT(EXT_OVERLOADED_STRINGS) |
           EXTENSION_BIT(EXT_POSTFIX_OPERATORS) | EXTENSION_BIT(EXT_QUASI_QUOTES) |
           EXTENSION_BIT(EXT_STRICT) | EXTENSION_BIT(EXT_STRICT_DATA) |
           EXTENSION_BIT(EXT_TEMPLATE_HASKELL);
}

const char *
extension_name(Extension extension)
{
    return names[extension];
}

/* Returns EXTENSION_COUNT for a name without a bit. */
static Extension
extension_named(const char *name)
{
    Extension extension = 0;
    while (extension < EXTENSION_COUNT && strcmp(name, names[extension]) != 0)
        extension++;
    return extension;
}

static bool
is_listed(const char *list, const char *name)
{
    gsize length = strlen(name);
    for (const char *at = list; length > 0 && (at = strstr(at + 1, name)) != NULL;)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

/* Takes off a `No`, and replaces a synonym. */
static const char *
positive_name(const char *name, bool *on)
{
    *on = !g_str_has_prefix(name, "No") || !g_ascii_isupper(name[2]);
    name += *on ? 0 : strlen("No");
    for (gsize i = 0; i < G_N_ELEMENTS(synonyms); i++)
        if (strcmp(name, synonyms[i].name) == 0)
            return synonyms[i].meant;
    return name;
}

Reach
extension_reach(const char *name)
{
    Reach reach = REACH_ALL_CODE;
    while (reach > REACH_NOTHING && !is_listed(by_reach[reach], name))
        reach--;
    return reach;
}

bool
extension_exists(const char *written)
{
    bool on;
    const char *name = positive_name(written, &on);
    return extension_named(name) != EXTENSION_COUNT || is_listed(languages, written) ||
           is_listed(unprinted, name) || is_listed(by_reach[REACH_NOTHING], name) ||
           extension_reach(name) != REACH_NOTHING;
}

static Extensions
with_bits_of(Extensions set, const char *written)
{
    bool on;
    const char *name = positive_name(written, &on);
    Extension extension = extension_named(name);
    if (extension != EXTENSION_COUNT)
        set = on ? set | EXTENSION_BIT(extension) : set & ~EXTENSION_BIT(extension);
    for (gsize i = 0; on && i < G_N_ELEMENTS(implications); i++) {
        if (strcmp(name, implications[i].given) != 0)
            continue;
        g_auto(GStrv) implied = g_strsplit(implications[i].implied, " ", -1);
        for (char **each = implied; *each != NULL; each++)
            set = with_bits_of(set, *each);
    }
    return set;
}

static void
note_other(Strings *others, const char *written)
{
    bool on, other_on;
    const char *name = positive_name(written, &on);
    if (extension_named(name) != EXTENSION_COUNT || name == glasgow_extensions)
        return;
    guint kept = 0;
    FOR_EACH (other, *others)
        if (strcmp(positive_name(other, &other_on), name) != 0)
            others->items[kept++] = other;
    others->count = kept;
    if (on ? !is_listed(unprinted, name) : extension_reach(written) != REACH_NOTHING)
        VEC_PUSH(*others, written);
}

Extensions
extensions_apply(Extensions set, Strings listed, Strings *others)
{
    const char *language = "Haskell2010";
    FOR_EACH (name, listed)
        language = is_listed(languages, name) ? name : language;
    *others = (Strings){0};
    set = with_bits_of(set, language);
    note_other(others, language);
    FOR_EACH (name, listed)
        if (!is_listed(languages, name)) {
            set = with_bits_of(set, name);
            note_other(others, name);
        }
    return set;
}

bool
is_modern_language(Strings others)
{
    return others.count > 0 && is_listed(languages, others.items[0]);
}

void
mark_unsupported(Diagnostic *error)
{
    error->is_unsupported = true;
    diagnostic_note(error, (Span){0},
                    "with a GHC to ask, thunkwise leaves such a declaration as written, and goes "
                    "on with the rest");
}

void
extension_require(Diagnostics *diagnostics, Extensions set, Span span, Extension extension,
                  const char *what)
{
    if (!extensions_have(set, extension))
        diagnostic_error(diagnostics, span, "%s needs the extension %s", what, names[extension]);
}
