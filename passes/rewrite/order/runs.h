/* Builds a spine that is all needed in runs of cells, with no thunk between those of one run. */
#pragma once

#include "passes/shared/needs/needs.h"

/* A number, a character or an enumeration. */
bool type_is_scalar(const Type *type);

/* Whether the function has the shape for it. Needs occurrences. */
bool may_build_in_runs(Binding *function);
/* Whether each of its tails is surely needed as well. Its recursive calls name `self`. */
bool gains_from_runs(Binding *function, const Var *self, const Needs *needs);
void build_in_runs(PassContext *context, Binding *top, Binding *function);
