/* GHC's command line, as far as thunkwise-ghc must understand it. */
#pragma once

#include "modules/project.h"

typedef enum ArgumentRole {
    ARGUMENT_FLAG,
    ARGUMENT_EXTENSION,
    ARGUMENT_OUTPUT, /* Says where results go. */
    ARGUMENT_TARGET, /* A module, or a file of Haskell. */
    ARGUMENT_LINKED, /* Any other file. */
} ArgumentRole;

typedef struct Argument {
    ArgumentRole role;
    const char *word, *value; /* `value` is the next word, if it belongs to this one. */
} Argument;

typedef struct GhcCall {
    VEC(Argument) arguments;
    BuildComponent component; /* Its roots are the targets. */
    Strings databases;
    const char *object_dir, *ide_dir, *output; /* Each may be NULL. */
    const char *unit;                          /* NULL for an executable. */
    const char *name;   /* The unit, or else the file among the targets, or else the last. */
    Strings code_flags; /* Those for which is_code_flag holds. */
    bool optimises, optimises_more, is_quiet, has_other_main, forces_recompiling;
    bool is_make;     /* It compiles targets with all that they import. */
    bool is_followed; /* It has no flag whose effect on the sources we cannot follow. */
} GhcCall;

/* The words follow the program's name, and may hold @files. */
GhcCall ghc_call_parse(char **given);
/* Whether it may change what code GHC makes, apart from -O. */
bool is_code_flag(const char *word);
void add_argument(Strings *words, Argument argument);
