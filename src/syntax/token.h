/* Source text as tokens, before layout. */
#pragma once

#include "support/diagnostics.h"
#include "support/table.h"
#include "syntax/extension.h"
#include "syntax/trivia.h"

typedef struct Token {
    int kind; /* One of the grammar's TOKEN_ values. */
    Span span;
    guint column;
    bool starts_line;
    union {
        struct {
            Symbol *text, *qualifier;
        };
        AstLiteral *literal;
        InlinePragma inlining;
    };
} Token;

typedef TABLE(Token) Tokens;
typedef VEC(Token) TokenList;

/* The file that is being read. */
typedef struct Reading {
    Diagnostics *diagnostics;
    Source *source;
    Extensions extensions;
    Trivia *trivia;
    Arena *scratch; /* For what renaming leaves no trace of. parse_file takes NULL for lasting. */
    const struct ParseOptions *options;
    Strings extension_names;
    struct TopLevel *top_level; /* See syntax/skipping.h; NULL where nothing may be skipped. */
} Reading;

/* The last is TOKEN_END. The caller frees them. */
Tokens scan_tokens(Reading *reading);

/* Each takes the span of a whole lexeme, and reports what is wrong with it. */
AstLiteral *scan_number(Reading *reading, Span span, AstLiteralKind kind);
AstLiteral *scan_quoted(Reading *reading, Span span, AstLiteralKind kind);

/* Reports that `what` needs an extension, unless that is on. */
void reading_require(Reading *reading, Span span, Extension extension, const char *what);

static inline const char *
source_at(const Source *source, guint offset)
{
    return source->text + (offset - source->base);
}
