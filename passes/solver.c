#include "passes/solver.h"

enum {
    MOST_ROUNDS = 16,
};

static guint
earlier_position(guint left, guint right)
{
    return left == 0 || right == 0 ? left + right : MIN(left, right);
}

/* Returns whether the group that starts at `position` needs no further round. */
static bool
close_round(Solver *solver, guint position, bool last)
{
    bool stable = solver->lowest == 0 || !solver->changed;
    for (; solver->open.count >= position; solver->open.count--)
        *VEC_LAST(solver->open) =
            (Unknown){.settled = stable || last, .abandoned = last && !stable};
    solver->gave_up |= last && !stable;
    solver->lowest = 0;
    solver->changed = false;
    return stable || last;
}

void
solver_demand(Solver *solver, Unknown *unknown)
{
    if (unknown->settled || unknown->position != 0) {
        solver->lowest = earlier_position(solver->lowest, unknown->position);
        return;
    }
    guint outer_lowest = solver->lowest, position = solver->open.count + 1;
    bool outer_changed = solver->changed;
    solver->lowest = 0;
    solver->changed = false;
    for (guint round = 1;; round++) {
        VEC_PUSH_IN(solver->arena, solver->open, unknown);
        unknown->position = position;
        bool changed = solver->improve(unknown, solver->data);
        solver->changed |= changed;
        bool in_outer_group = solver->lowest != 0 && solver->lowest < position;
        if (in_outer_group || close_round(solver, position, round == MOST_ROUNDS))
            break;
    }
    solver->lowest = earlier_position(solver->lowest, outer_lowest);
    solver->changed |= outer_changed;
}
