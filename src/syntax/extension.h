/* Language extensions. Those that thunkwise acts on have a bit; GHC's others go by name. */
#pragma once

#include "support/diagnostics.h"

typedef enum Extension {
    EXT_BANG_PATTERNS,
    EXT_BINARY_LITERALS,
    EXT_BLOCK_ARGUMENTS,
    EXT_CPP,
    EXT_DATA_KINDS,
    EXT_DERIVE_ANY_CLASS,
    EXT_DERIVE_FOLDABLE,
    EXT_DERIVE_FUNCTOR,
    EXT_DERIVE_TRAVERSABLE,
    EXT_DERIVING_STRATEGIES,
    EXT_DERIVING_VIA,
    EXT_DUPLICATE_RECORD_FIELDS,
    EXT_EMPTY_CASE,
    EXT_EXISTENTIAL_QUANTIFICATION,
    EXT_EXPLICIT_FOR_ALL,
    EXT_FLEXIBLE_CONTEXTS,
    EXT_FLEXIBLE_INSTANCES,
    EXT_FUNCTIONAL_DEPENDENCIES,
    EXT_GENERALIZED_NEWTYPE_DERIVING,
    EXT_IMPLICIT_PRELUDE,
    EXT_IMPORT_QUALIFIED_POST,
    EXT_INSTANCE_SIGS,
    EXT_KIND_SIGNATURES,
    EXT_LAMBDA_CASE,
    EXT_MAGIC_HASH,
    EXT_MONOMORPHISM_RESTRICTION,
    EXT_MULTI_PARAM_TYPE_CLASSES,
    EXT_MULTI_WAY_IF,
    EXT_NAMED_FIELD_PUNS,
    EXT_NONDECREASING_INDENTATION,
    EXT_NUMERIC_UNDERSCORES,
    EXT_OVERLOADED_RECORD_DOT,
    EXT_OVERLOADED_STRINGS,
    EXT_PATTERN_SYNONYMS,
    EXT_POSTFIX_OPERATORS,
    EXT_QUASI_QUOTES,
    EXT_RANK_N_TYPES,
    EXT_RECORD_WILD_CARDS,
    EXT_SCOPED_TYPE_VARIABLES,
    EXT_STANDALONE_DERIVING,
    EXT_STRICT,
    EXT_STRICT_DATA,
    EXT_TEMPLATE_HASKELL,
    EXT_TUPLE_SECTIONS,
    EXT_TYPE_APPLICATIONS,
    EXT_TYPE_OPERATORS,
    EXT_TYPE_SYNONYM_INSTANCES,
    EXT_UNBOXED_TUPLES,
    EXT_UNDECIDABLE_INSTANCES,
    EXT_UNICODE_SYNTAX,
    EXT_VIEW_PATTERNS,
    EXTENSION_COUNT,
} Extension;

/* A set, with one bit for each Extension. */
typedef guint64 Extensions;

#define EXTENSION_BIT(extension) ((Extensions)1 << (extension))

static inline bool
extensions_have(Extensions set, Extension extension)
{
    return (set & EXTENSION_BIT(extension)) != 0;
}

/* What GHC starts with. */
Extensions extensions_default(void);
/* What a module of the library starts with. */
Extensions extensions_of_library(void);
/* Those that change the meaning of plain Haskell. The library and the output do without them. */
Extensions extensions_that_reinterpret(void);
/* The name under which `listed` below has -fglasgow-exts. */
extern const char glasgow_extensions[];
/* Whether GHC has an extension or a language of this name, such as NoLambdaCase or GHC2021. */
bool extension_exists(const char *name);
/* Applies the last language among the names, then the others in order, each with what it implies.
 * `others` gets those without a bit that are in force and that GHC must be told. */
Extensions extensions_apply(Extensions set, Strings listed, Strings *others);
/* Whether the others of extensions_apply hold GHC2021 or a later language. */
bool is_modern_language(Strings others);

/* What an extension that thunkwise does not implement gives another meaning. */
typedef enum Reach {
    REACH_NOTHING, /* It only admits more programs. */
    REACH_LISTS,
    REACH_DO,
    REACH_MINUS,
    REACH_RECORDS,
    REACH_ALL_CODE,
} Reach;

Reach extension_reach(const char *name);
const char *extension_name(Extension extension);
/* For an error that refuses valid Haskell. Adds the way out. */
void mark_unsupported(Diagnostic *error);
/* Reports that `what` needs an extension, unless that is in the set. */
void extension_require(Diagnostics *diagnostics, Extensions set, Span span, Extension extension,
                       const char *what);
