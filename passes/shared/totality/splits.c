/* Finds the functions that store cheap values for some callers and costly ones for others. */
#include "passes/shared/totality/inquiry.h"

typedef struct Planner {
    Inquiry *inquiry;
    Map best;   /* The stored thunks that are cheap in some visits only. */
    Map costly; /* The mentions that lead to a spoilt visit. */
} Planner;

static Cost
cost_of(const Planner *planner, const Outcome *outcome)
{
    return node_cost(&planner->inquiry->graph, outcome->node);
}

static bool
is_spoilt(const Planner *planner, const Visit *visit)
{
    FOR_EACH (outcome, visit->outcomes)
        if (outcome.is_stored && cost_of(planner, &outcome) > COST_CHEAP &&
            map_get(&planner->best, outcome.var->name.id) != NULL)
            return true;
    return false;
}

static void
add_costs(const Planner *planner, BinderCosts *costs, const Visit *visit)
{
    FOR_EACH (outcome, visit->outcomes)
        VEC_PUSH(*costs, (BinderCost){outcome.var, cost_of(planner, &outcome)});
}

static void
plan_split(Planner *planner, Totality *totality, Visits visits)
{
    Arena *arena = &planner->inquiry->graph.arena;
    Split split = {.function = visits.items[0]->binding};
    FOR_EACH (visit, visits) {
        if (!is_spoilt(planner, visit))
            continue;
        if (visit->is_root)
            return;
        FOR_EACH (caller, visit->callers) {
            if (caller.top == split.function || caller.mention->ref.var != split.function->var)
                return;
            if (map_get(&planner->costly, map_address_key(caller.mention)) == NULL)
                VEC_PUSH(split.costly_callers, caller);
            map_put_in(arena, &planner->costly, map_address_key(caller.mention), caller.mention);
        }
    }
    if (split.costly_callers.count == 0)
        return;
    FOR_EACH (visit, visits) {
        bool stays = visit->is_root, moves = false;
        FOR_EACH (caller, visit->callers) {
            if (caller.top == split.function)
                return;
            bool is_costly = map_get(&planner->costly, map_address_key(caller.mention)) != NULL;
            moves |= is_costly;
            stays |= !is_costly;
        }
        if (stays)
            add_costs(planner, &split.without_them, visit);
        if (moves)
            add_costs(planner, &split.for_them, visit);
    }
    if (split.without_them.count > 0)
        VEC_PUSH(totality->splits, split);
}

void
find_mixed_callers(Inquiry *inquiry, Totality *totality)
{
    Arena *arena = &inquiry->graph.arena;
    Planner planner = {.inquiry = inquiry};
    Map visits = {0}, mixed = {0};
    FOR_EACH (visit, inquiry->visits) {
        FOR_EACH (outcome, visit->outcomes) {
            if (!outcome.is_stored || cost_of(&planner, &outcome) != COST_CHEAP ||
                cost_of_binder(totality, outcome.var) <= COST_CHEAP)
                continue;
            map_put_in(arena, &planner.best, outcome.var->name.id, outcome.var);
            map_put_in(arena, &mixed, visit->binding->var->name.id, visit->binding);
        }
    }
    FOR_EACH (visit, inquiry->visits) {
        guint id = visit->binding->var->name.id;
        if (map_get(&mixed, id) == NULL)
            continue;
        if (map_get(&visits, id) == NULL)
            map_put_in(arena, &visits, id, ARENA_NEW(arena, Visits));
        Visits *own = map_get(&visits, id);
        VEC_PUSH_IN(arena, *own, visit);
    }
    FOR_EACH (binding, inquiry->program->bindings) {
        const Visits *own = map_get(&visits, binding->var->name.id);
        if (own != NULL)
            plan_split(&planner, totality, *own);
    }
}
