/* What the printer needs to know of the source text, beyond the tree. */
#pragma once

#include "syntax/ast.h"

typedef VEC(Span) Spans;

/* Each list is in source order. */
typedef struct Trivia {
    Spans comments;
    Spans unprinted;     /* Line marks, #! lines, and pragmas that could name what is gone. */
    Spans block_starts;  /* The first token of each layout block. */
    Strings ghc_options; /* From OPTIONS_GHC, apart from those that we act on. */
} Trivia;
