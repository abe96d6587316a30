/* What the parts of `float-out` share. */
#pragma once

#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"

/* Whether its values are numbers or the like, which hold nothing alive. */
bool type_is_small(const Type *type);

/* The program's functions that loop. The caller frees the set. */
GHashTable *costly_functions(BindingGroups groups);
/* `costly` is that set. */
bool is_costly_to_call(const Var *global, void *costly);

/* Inlines the calls that hide an invariant from the loop around them. */
void expose_invariants(PassContext *context, BindingGroups groups, GHashTable *costly);
