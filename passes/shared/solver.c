#include "passes/shared/solver.h"

#include "core/cache/synopsis.h"
#include "core/walk.h"

enum {
    MOST_ROUNDS = 16,
};

static bool
iterate_in_rounds(Bindings group, guint most_turns, BindingImprover *improve, void *data)
{
    for (guint round = 0; round < most_turns; round++) {
        bool changed = false;
        FOR_EACH (binding, group)
            changed |= improve(binding, data);
        if (!changed)
            return true;
    }
    return false;
}

/* A binding gets another turn only if one that it mentions has changed. */
static bool
iterate_by_need(Arena *arena, Bindings group, guint most_turns, BindingImprover *improve,
                void *data)
{
    Indices *callees = binding_graph(arena, group),
            *callers = ARENA_NEW_ARRAY(arena, Indices, group.count);
    bool *is_waiting = ARENA_NEW_ARRAY(arena, bool, group.count);
    Indices queue = {0};
    FOR_INDEX (i, group) {
        FOR_EACH (callee, callees[i])
            VEC_PUSH_IN(arena, callers[callee], i);
        VEC_PUSH_IN(arena, queue, i);
        is_waiting[i] = true;
    }
    FOR_EACH (next, queue) {
        if (next_at / group.count >= most_turns)
            return false;
        is_waiting[next] = false;
        binding_prefetch(group.items[next]);
        if (!improve(group.items[next], data))
            continue;
        FOR_EACH (caller, callers[next]) {
            if (!is_waiting[caller])
                VEC_PUSH_IN(arena, queue, caller);
            is_waiting[caller] = true;
        }
    }
    return true;
}

/* Only top-level bindings know what they mention without a walk. */
bool
solve_group(Bindings group, guint most_turns, BindingImprover *improve, void *data)
{
    if (group.count < 2 || group.items[0]->var->global == NULL)
        return iterate_in_rounds(group, most_turns, improve, data);
    Arena arena = {0};
    bool settled = iterate_by_need(&arena, group, most_turns, improve, data);
    arena_clear(&arena);
    return settled;
}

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
