/* Finds, reads, parses and renames the modules of a program. */
#pragma once

#include "installed/database.h"
#include "modules/project.h"
#include "rename/module.h"
#include "support/diagnostics.h"

typedef struct LoadOptions {
    Strings search_dirs;
    Strings extensions; /* As after -X. */
    Strings defines;    /* As after -D. */
    bool library;       /* The files are lib/'s, to be registered in the universe. */
    Ghc ghc;
    Project project; /* A file that is named belongs to the first component, if there is any. */
} LoadOptions;

/* Loads the module in `path` (`-` is standard input) and the local modules that it imports.
 * Returns them each after its imports, so with the root last; or none, after an error. Library
 * modules that an earlier call loaded are left out. */
Modules load_program(Diagnostics *diagnostics, const LoadOptions *options, const char *path);

typedef struct Loaded {
    Modules modules;
    Packages packages; /* Those that some module may import from. */
    Strings notices;   /* About components that were left out. */
} Loaded;

/* The same with the packages that are installed for options->ghc. The modules are type-checked too,
 * since a declaration that fails there is skipped. With NULL for `path`, every module of the
 * project is a root. */
Loaded load_with_packages(Diagnostics *diagnostics, const LoadOptions *options, const char *path);
