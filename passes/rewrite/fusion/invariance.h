/* Finds the costly values that GHC -O would float out of a function, and so compute once. Fused
 * with a consumer that has to stay inside, they would be computed at each call. */
#pragma once

#include "passes/manager/pass.h"

typedef enum Invariance {
    VARIES,    /* As much as what it is passed to; or it is cheap to make again. */
    INVARIANT, /* It stays the same while the call that it is passed to changes. */
    /* It varies only by a choice among invariant values. GHC moves its consumer into the branches
     * and floats each, unless that has grown into a loop. */
    CHOSEN,
} Invariance;

/* For one top-level binding. It is walked at the first question. */
typedef struct Invariants {
    const PassContext *context;
    Binding *top;
    bool is_walked;
    Arena arena;
    Map vars;
} Invariants;

/* Of a let-bound argument. The machine floats nothing, so for it everything varies. */
Invariance invariance_of(Invariants *invariants, const Var *var);

void invariants_clear(Invariants *invariants);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Invariants, invariants_clear)
