/* What printed code may say of the library. */
#pragma once

#include "core/query.h"

/* Sets Global.copyable, Global.loops and Global.weight. */
void assess_library(Program *library);

/* Whether it can be printed, given copies of the hidden functions that it uses. */
bool expr_is_copyable(Expr *expr);
/* Sets Global.copyable on the user's selectors and inherited methods. Derived ones stay calls. */
void assess_generated(Program *program);
/* False if the class's methods at this instance are GHC's own loops. */
bool evidence_is_copyable(const Evidence *evidence);

/* Whether printed code can refer to it. */
bool var_is_nameable(const Var *var);
bool type_is_nameable(const Type *type);
bool con_is_nameable(const DataCon *con);
