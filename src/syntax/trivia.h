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

/* A top-level declaration that stays as written, and is analysed in part at most. */
typedef struct Skip {
    Span span;
    const char *reason;
    const Symbol *function; /* Whose clauses it is; or NULL. */
    Idents words;           /* The variables in its text, unresolved. */
} Skip;

typedef VEC(Skip) Skips;

/* The lists of spans are in source order. */
typedef struct Trivia {
    Spans comments;
    Spans unprinted;          /* Line marks, #! lines, and pragmas that could name what is gone. */
    Spans block_starts;       /* The first token of each layout block. */
    Strings ghc_options;      /* From OPTIONS_GHC, apart from those that we act on. */
    VEC(ExtensionUse) uses;   /* Where the parser met syntax that needs an extension. */
    Strings other_extensions; /* See extensions_apply. */
    Spans overlap_pragmas, source_pragmas;
    bool is_safe;
    bool runs_tools;         /* Its OPTIONS_GHC name a plugin, or a preprocessor but ours. */
    bool is_stand_in;        /* A build generated it, or we did in the place of one. */
    guint first_declaration; /* Where it starts, be it skipped or not; 0 if that is not known. */
    guint first_splice;      /* Likewise. What comes before it cannot see what comes after. */
    Skips skips;
    DiagnosticList doubts; /* The errors that were passed over, and could be real mistakes. */
    bool has_unseen_code;  /* Methods that we know nothing of may call any instance. */
    Map skipped_words;     /* The names in skipped text, by their ids. */
    /* Why the module's text means what it does only under its own header; NULL if it can be merged
     * with others. */
    const char *bound_to_header;
    Span bound_at;
} Trivia;

static inline void
bind_to_header(Trivia *trivia, Span span, const char *reason)
{
    if (trivia->bound_to_header == NULL) {
        trivia->bound_to_header = reason;
        trivia->bound_at = span;
    }
}
