/* From a file to Core. These return an ExitStatus, and have said what went wrong. */
#pragma once

#include "driver/options.h"

/* Loads and type-checks options->file, and fills in program->modules. */
int compile_check(Options *options, Program *program);
/* The same, and then desugars. */
int compile_to_core(Options *options, Program *program);
