/* The counting machine: runs Core, counts what it allocates, and checks the analyses' claims. */
#pragma once

#include "core/core.h"
#include "machine/profile/profile.h"

typedef struct RunOptions {
    const char *program_name;
    Strings arguments;
    bool verify;
    Strings stats_paths; /* Each ends in .json or .txt. */
    gsize max_heap;      /* In bytes; 0 for the default. */
    Profile *profile;    /* Zeroed, to be filled in; or NULL. */
} RunOptions;

/* Runs program->main, and returns the exit status. */
int machine_run(Program *program, const RunOptions *options);
