/* Documents: text with places where lines may break. Rendering takes linear time, and never
 * indents in a way that Haskell's layout rule would misread. They live in the draft. */
#pragma once

#include "print/layout/draft.h"

enum {
    PAGE_WIDTH = 80,
    /* Indentation stops here, and blocks take braces, so that output stays linear in depth. */
    DEEPEST_INDENT = 56,
};

typedef const struct Doc Doc;
typedef VEC(Doc *) Docs;

/* `text` is one line of UTF-8, and is not copied. */
Doc *doc_text(const char *text);
/* A space, or a new line if its group does not fit. */
Doc *doc_line(void);
/* The same, but nothing instead of the space. */
Doc *doc_break(void);
Doc *doc_newline(void);
/* A space, but only if its group does not fit. */
Doc *doc_padding(void);
/* NULL stands for the empty document, here and wherever a Doc is taken. */
Doc *doc_concat(Docs parts);
#define DOC(...) doc_concat(DRAFT_OF(Docs, __VA_ARGS__))
Doc *doc_join(Docs parts, Doc *separator);

/* Indents the new lines inside by two more. */
Doc *doc_nest(Doc *inner);
/* Indents the new lines inside to the column where it starts. */
Doc *doc_align(Doc *inner);
/* Its own lines all break, unless the whole fits on one line. */
Doc *doc_group(Doc *inner);
/* Like a nested group, but needs room only up to its first forced line, as for `f x = do`. */
Doc *doc_hang(Doc *inner);
/* A layout block on the lines below; or on the same line, if it is one short item. */
Doc *doc_block(Docs items);
/* A layout block that starts where it stands, as after `let`. */
Doc *doc_aligned_block(Docs items);

bool doc_is_multiline(Doc *doc);
/* Whether its first line would leave little room for anything before it. */
bool doc_is_wide(Doc *doc);
/* Appends `doc` as an item of a block whose items start after `indent` spaces. */
void doc_render(GString *out, Doc *doc, guint indent);
