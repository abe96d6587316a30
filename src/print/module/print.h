/* The optimised program as one Haskell module. */
#pragma once

#include "core/core.h"
#include "print/module/anchors.h"

typedef struct PrintOptions {
    Anchors *anchors; /* Filled in, unless it is NULL. */
    bool from_core;   /* Also for bindings that no pass changed. */
    Vars reporters;   /* See print/layout/call_sites.h. With any, text keeps its lines too. */
} PrintOptions;

/* The caller frees the text. */
GString *print_program(Program *program, const PrintOptions *options);
