/* Spots polymorphic recursion, where following a function at its types would never end. */
#pragma once

#include "core/core.h"

/* A binding at some types, and the one whose body asked for it. */
typedef struct Lineage {
    const Binding *binding;
    Types types;
    const struct Lineage *parent;
} Lineage;

/* True if the binding keeps coming back at ever larger types. */
bool lineage_grows(const Lineage *lineage);
