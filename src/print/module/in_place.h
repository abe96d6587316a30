/* One module in its own text, with only the changed declarations replaced, for `ghc -F`. */
#pragma once

#include "core/core.h"
#include "syntax/ast.h"

typedef struct InPlaceOptions {
    const char *path;  /* What the LINE pragmas call the module's own file. */
    GHashTable *fixed; /* The top-level declarations that must keep their text. */
} InPlaceOptions;

/* For a program of one module. Returns NULL, and sets `obstacle`, if the text that stays would mean
 * something else beside the new code. The caller frees the text. */
GString *print_in_place(Program *program, const InPlaceOptions *options, const char **obstacle);

/* Whether a declaration, and each of its members, has lines to itself in a layout block. */
bool stands_alone(const Source *source, const AstBlock *block, guint index);
/* Whether MagicHash or UnboxedTuples would change how the module's code is read. */
bool minds_hashes(const Module *module);
/* Says that the next line is `line` of `path`. */
void append_line_pragma(GString *out, const char *path, guint line);
