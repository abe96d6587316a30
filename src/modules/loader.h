/* Finds, reads, parses and renames the modules of a program. */
#pragma once

#include "rename/module.h"
#include "support/diagnostics.h"

typedef struct LoadOptions {
    Strings search_dirs;
    Strings extensions; /* As after -X. */
    Strings defines;    /* As after -D. */
    bool library;       /* The files are lib/'s, to be registered in the universe. */
} LoadOptions;

/* Loads the module in `path` (`-` is standard input) and the local modules that it imports.
 * Returns them each after its imports, so with the root last; or none, after an error. Library
 * modules that an earlier call loaded are left out. */
Modules load_program(Diagnostics *diagnostics, const LoadOptions *options, const char *path);
