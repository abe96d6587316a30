/* Ties places in the source to rows of the output, so that a report can pair declarations. */
#pragma once

#include "rename/module.h"

/* Where a module or a top-level declaration starts in the source, and what became of it does in the
 * output. */
typedef struct Anchor {
    guint source; /* An offset, as in a Span. */
    guint row;    /* From 0. Until `anchors_place`, it is an offset in the text being written. */
} Anchor;

typedef VEC(Anchor) Anchors;

/* Each of these takes NULL for `anchors`, where none are wanted. */

/* `source` belongs with what is next added to `text`. */
void anchors_drop(Anchors *anchors, guint source, const GString *text);
/* Each goes to the first line after it that has text. `heading` bytes have been put in front. */
void anchors_place(const Anchors *anchors, const GString *text, gsize heading);
/* The modules one after another, with anchors that are still to be placed. The caller frees it. */
GString *text_as_written(Modules modules, Anchors *anchors);
