#pragma once

#include "passes/manager/pass.h"

/* For the rewrites that work round GHC's optimiser, or use what the machine lacks. */
static inline bool
is_compiled_by_ghc(const PassContext *context)
{
    return context->target->is_printed && context->target->is_compiled &&
           !context->target->heeds_marks;
}

/* A program that has its arrays from base's GHC.Arr does not depend on the package `array`. */
static inline bool
has_array_package(void)
{
    return !symbol_is(known_var("listArray")->name.public_module, "GHC.Arr");
}
