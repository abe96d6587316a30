/* Finds the structures that GHC may build once for several consumers, though the program as written
 * builds one for each. Fused, each consumer would repeat the work.
 *
 *   total (primes n) + count (primes n)       The two calls become one.
 *   score n k = total k (primes n)            Inlined into a loop over k, `primes n` floats out. */
#pragma once

#include "core/core.h"

/* Starts zeroed, but for `program`. */
typedef struct Shares {
    const Program *program;
    Arena arena;
    Map repeated; /* The functions that may be called in a loop. */
    bool knows_callers;
    Map values, dependences, shared; /* By the id of a local variable. */
} Shares;

void shares_inspect(Shares *shares, Binding *top);
/* Of a let's variable in a binding that was inspected. */
bool may_be_shared(const Shares *shares, const Var *var);
/* Whether it takes a few steps for each cell, so that to run it again is no worse than to walk its
 * result again. */
bool produces_steadily(const Binding *producer);
