/* The user's own text, moved to where it is printed. */
#pragma once

#include "print/layout/naming.h"

typedef struct Placement {
    Extensions extensions; /* Of the output. */
    bool merged;           /* The output holds several modules. */
    guint indent;
} Placement;

/* Appends a declaration of `block`, with any members, and with the names that the output uses.
 * Returns false where the text would then mean something else. */
bool append_verbatim(GString *out, Naming *naming, const AstBlock *block, const AstDecl *decl,
                     Placement placement);

/* Whether a `#` could join the name, number or parenthesis beside it. */
bool has_loose_hash(const char *text, const char *end);
