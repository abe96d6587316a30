/* Naming the bindings that a pass makes, and putting them after those they came from. */
#pragma once

#include "core/core.h"

/* A variable named after `origin`, and top-level if that is. */
Var *derived_var(const Var *origin, const char *suffix, Type *type);

/* Starts zeroed. */
typedef struct Placement {
    Map followers; /* By the origin. */
    Bindings added;
} Placement;

void placement_add(Placement *placement, const Binding *origin, Binding *added);
void placement_apply(Placement *placement, Program *program);
