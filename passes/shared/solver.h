/* Fixed points: of a known group of bindings, or of whatever a question turns out to depend on. */
#pragma once

#include "core/core.h"

/* Computes what is known of the binding again, and returns whether that changed. */
typedef bool BindingImprover(const Binding *binding, void *data);
/* Returns false if that takes more than `most_turns` for each binding. */
bool solve_group(Bindings group, guint most_turns, BindingImprover *improve, void *data);

/* The first member of whatever is solved for. Starts zeroed. */
typedef struct Unknown {
    guint position; /* From 1, while it is among Solver.open. */
    bool settled;
    bool abandoned; /* Its group did not settle, so its value must not be used. */
} Unknown;

/* Finds the recursive groups on its way, and iterates each by itself. */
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
