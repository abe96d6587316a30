/* What the printer needs to know of the source text, beyond the tree. */
#pragma once

#include "support/search.h"
#include "syntax/ast.h"
#include "syntax/extension.h"

typedef VEC(Span) Spans;

/* The index of the first that starts at or after `offset`. */
static inline guint
first_span_from(Spans spans, guint offset)
{
    return COUNT_LEADING(span, spans, span.start < offset);
}

typedef struct ExtensionUse {
    Extension extension;
    Span span;
} ExtensionUse;

/* The lists of spans are in source order. */
typedef struct Trivia {
    Spans comments;
    Spans unprinted;        /* Line marks, #! lines, and pragmas that could name what is gone. */
    Spans block_starts;     /* The first token of each layout block. */
    Strings ghc_options;    /* From OPTIONS_GHC, apart from those that we act on. */
    VEC(ExtensionUse) uses; /* Where the parser met syntax that needs an extension. */
} Trivia;
