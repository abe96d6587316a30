/* What evaluating an expression does with its free variables and its arguments. */
#pragma once

#include "facts/demand.h"

typedef struct UsageVar UsageVar;

typedef struct Use {
    UsageVar *local;
    Demand *demand;
} Use;

typedef struct Usage {
    VEC(Use) uses; /* Outermost binder first. Never changed in place. */
    Demands args;
    bool diverges; /* Then what it doesn't mention has the bottom demand, not the absent one. */
} Usage;

struct UsageVar {
    guint order;   /* Greater for a binder further in. */
    bool given_up; /* It fell out of a Usage that grew too large, so nothing is known of it. */
    bool is_function, has_no_fixed_point;
    Usage call; /* Of a let-bound function: what one saturated call does. */
};

Usage usage_of(Arena *arena, UsageVar *local, Demand *demand);
/* The result has the arguments of `first`. */
Usage usage_both(Arena *arena, Usage first, Usage second);
Usage usage_either(Arena *arena, Usage left, Usage right);
/* Up to `times` evaluations, and at least one if `surely`. Leaves the arguments alone. */
Usage usage_repeated(Arena *arena, Usage usage, Count times, bool surely);
bool usage_equal(Usage left, Usage right);

Demand *usage_argument(Usage usage, guint index);
/* Removes a variable, and returns the demand on it. */
Demand *usage_take(Arena *arena, Usage *usage, const UsageVar *local);
