/* Drops the forcing of what is already evaluated. */
#pragma once

#include "passes/effects/effects.h"

/* The variable of `case x of _ -> e`, or NULL. */
const Var *forced_var(const Expr *expr);
/* The call whose value a case matches, under any lets; or NULL. */
const Expr *scrutinised_call(const Expr *match);
/* The set of variables that a `seq` in the expression forces. The caller frees it. */
GHashTable *forced_vars(Expr *expr);
/* Removes each `seq` of `var`, which is evaluated by then, and returns whether there was one. */
bool drop_forcings(Expr **place, const Var *var);
/* Does so after each call that has evaluated its argument. */
void drop_forcings_after_calls(PassContext *context, Effects *effects, Binding *top);
