/* One module in its own text, with only the changed declarations replaced, for `ghc -F`. */
#pragma once

#include "core/core.h"
#include "print/module/anchors.h"

typedef struct InPlaceOptions {
    const char *path;       /* What the LINE pragmas call the module's own file. */
    GHashTable *fixed;      /* The top-level declarations that must keep their text. */
    bool is_standalone;     /* GHC will not be given the flags that the module was read with. */
    bool is_silent;         /* GHC has given its warnings already. */
    const Exports *exports; /* For a module that exports itself: what it must be limited to. */
    Anchors *anchors;       /* Filled in, unless it is NULL. */
    Vars reporters;         /* See print/layout/call_sites.h. */
    Vars inlinable;         /* They get that pragma. */
} InPlaceOptions;

/* For a program of one module. Returns NULL, and sets `obstacle`, if the text that stays would mean
 * something else beside the new code. The caller frees the text. */
GString *print_in_place(Program *program, const InPlaceOptions *options, const char **obstacle);

/* Whether a declaration, and each of its members, has lines to itself in a layout block. */
bool stands_alone(const Source *source, const AstBlock *block, guint index);
/* Whether MagicHash or UnboxedTuples would change how the module's code is read. */
bool minds_hashes(const Module *module);
