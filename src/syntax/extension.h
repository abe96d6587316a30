/* The language extensions that thunkwise knows. */
#pragma once

#include "support/diagnostics.h"

typedef enum Extension {
    EXT_BANG_PATTERNS,
    EXT_BINARY_LITERALS,
    EXT_BLOCK_ARGUMENTS,
    EXT_CPP,
    EXT_DERIVE_FOLDABLE,
    EXT_DERIVE_FUNCTOR,
    EXT_DERIVE_TRAVERSABLE,
    EXT_DERIVING_STRATEGIES,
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
    EXT_OVERLOADED_STRINGS,
    EXT_PATTERN_SYNONYMS,
    EXT_POSTFIX_OPERATORS,
    EXT_RANK_N_TYPES,
    EXT_RECORD_WILD_CARDS,
    EXT_SCOPED_TYPE_VARIABLES,
    EXT_STANDALONE_DERIVING,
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
/* The supported part of what -fglasgow-exts turns on. */
Extensions extensions_of_glasgow(void);
/* Those that change the meaning of plain Haskell. The library and the output do without them. */
Extensions extensions_that_reinterpret(void);
/* Applies a name such as LambdaCase or NoMonomorphismRestriction, with what it implies. Returns
 * false if it is not supported. */
bool extensions_apply(Extensions *set, const char *name);
const char *extension_name(Extension extension);
/* Adds the way out to an error that refuses valid Haskell. */
void suggest_preprocessor(Diagnostic *error);
/* Reports that `what` needs an extension, unless that is in the set. */
void extension_require(Diagnostics *diagnostics, Extensions set, Span span, Extension extension,
                       const char *what);
