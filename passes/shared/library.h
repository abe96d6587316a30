/* What printed code may say of the library. */
#pragma once

#include "core/core.h"

/* Sets Global.copyable, Global.loops and Global.weight. */
void assess_library(Program *library);

/* Sets Global.copyable on the user's selectors and inherited methods. Derived ones stay calls. */
void assess_generated(Program *program);
/* False if the class's methods at this instance are GHC's own loops. */
bool evidence_is_copyable(const Evidence *evidence);

/* The name under which the user knows it: for the method of an instance, that of the class. */
static inline const Var *
var_as_named(const Var *var)
{
    return var->global != NULL && var->global->method != NULL ? var->global->method : var;
}

static inline bool
var_has_trait(const Var *var, Trait trait)
{
    return var->global != NULL && (var_as_named(var)->global->traits & trait) != 0;
}

/* Whether printed code can refer to it. */
bool var_is_nameable(const Var *var);
bool type_is_nameable(const Type *type);
bool con_is_nameable(const DataCon *con);
