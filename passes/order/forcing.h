/* Drops the forcing of what is already evaluated. */
#pragma once

#include "passes/pass.h"

/* The set of variables that a `seq` in the expression forces. The caller frees it. */
GHashTable *forced_vars(Expr *expr);
/* Removes each `seq` of `var`, which is evaluated by then, and returns whether there was one. */
bool drop_forcings(Expr **place, const Var *var);
/* Does so after each call that has evaluated its argument. */
void drop_forcings_after_calls(PassContext *context, Program *program);
