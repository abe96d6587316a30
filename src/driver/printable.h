/* Whether a binding's Core could be printed, and mean the same. */
#pragma once

#include "core/core.h"

typedef struct Printability {
    const Name *cause; /* What printed code cannot name, or cannot be trusted with; or NULL. */
    bool has_string;
} Printability;

Printability inspect_for_printing(const Binding *binding);
