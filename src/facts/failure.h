/* Library functions that never return. */
#pragma once

#include "core/core.h"

/* For a library function that fails at any result type; sets how many arguments it takes. */
bool var_never_returns(const Var *var, guint *arity);
/* Such a call at another result type, or NULL if `printed` code could not have it. */
Expr *failure_at_type(const Expr *callee, Exprs args, Type *type, bool printed);
