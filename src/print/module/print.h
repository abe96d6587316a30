/* The optimised program as one Haskell module. */
#pragma once

#include "core/core.h"

/* Where a module or a top-level declaration starts in the source, and what became of it does in the
 * output. */
typedef struct Anchor {
    guint source; /* An offset, as in a Span. */
    guint row;    /* From 0. */
} Anchor;

typedef VEC(Anchor) Anchors;

typedef struct PrintOptions {
    Anchors *anchors; /* Filled in, unless it is NULL. */
    bool from_core;   /* Also for bindings that no pass changed. */
} PrintOptions;

/* The caller frees the text. */
GString *print_program(Program *program, const PrintOptions *options);
