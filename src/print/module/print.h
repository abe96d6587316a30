/* The optimised program as one Haskell module. */
#pragma once

#include "core/core.h"

typedef struct PrintOptions {
    bool from_core; /* Also for bindings that no pass changed. */
} PrintOptions;

/* The caller frees the text. */
GString *print_program(Program *program, const PrintOptions *options);
