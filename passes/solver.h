/* Least fixed points on demand: only what a question depends on is computed, and each recursive
 * group is iterated by itself. */
#pragma once

#include "support/vec.h"

/* The first member of whatever is solved for. Starts zeroed. */
typedef struct Unknown {
    guint position; /* From 1, while it is among Solver.open. */
    bool settled;
    bool abandoned; /* Its group did not settle, so its value must not be used. */
} Unknown;

typedef struct Solver {
    /* Computes the value again, joins it with the old one, and returns whether that changed. */
    bool (*improve)(Unknown *unknown, void *data);
    void *data;
    Arena *arena;
    VEC(Unknown *) open;
    guint lowest; /* The earliest open position that was read; 0 for none. */
    bool changed;
    bool gave_up; /* On any group. */
} Solver;

/* Afterwards the value is final, unless this was called from `improve` for the same group. */
void solver_demand(Solver *solver, Unknown *unknown);
