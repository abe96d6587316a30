/* Finds and removes `seq`s. */
#pragma once

#include "core/core.h"

/* The variable of `case x of _ -> e`, or NULL. */
const Var *forced_var(const Expr *expr);
/* The set of variables that a `seq` in the expression forces. The caller frees it. */
GHashTable *forced_vars(Expr *expr);
/* Removes each `seq` of `var`, which is evaluated by then, and returns whether there was one. Needs
 * occurrences. */
bool drop_forcings(Expr **place, const Var *var);
