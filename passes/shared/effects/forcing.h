/* Finds and removes `seq`s. */
#pragma once

#include "passes/shared/effects/effects.h"

/* The variable of `case x of _ -> e`, or NULL. */
const Var *forced_var(const Expr *expr);

typedef enum Forcings {
    FORCINGS_AFTER_CALLS,
    FORCINGS_IN_LATER_ARGUMENTS,
} Forcings;

/* Removes those whose variable a call has evaluated by then. Needs occurrences. */
void drop_needless_forcings(PassContext *context, Effects *effects, Binding *top, Forcings which);
