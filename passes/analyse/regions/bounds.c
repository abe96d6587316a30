/* Evaluates the terms. A recursive function's cost starts at nothing and rises; a part that keeps
 * rising is widened to "unbounded", and the others stay exact. */
#include "passes/analyse/regions/regions.h"

enum {
    MOST_RISES = 4,
};

typedef Bound Combination(Bound left, Bound right);

static Bound
both(Bound left, Bound right)
{
    return MIN(left + right, UNBOUNDED);
}

static Bound
either(Bound left, Bound right)
{
    return MAX(left, right);
}

static Bound
widened(Bound old, Bound new)
{
    return new > old ? UNBOUNDED : old;
}

static Cost
combine(Combination *with, Cost left, Cost right)
{
    Footprint first = left.footprint, second = right.footprint;
    return (Cost){{.cells = with(first.cells, second.cells),
                   .lasting = with(first.lasting, second.lasting),
                   .local = with(first.local, second.local),
                   .calls = with(first.calls, second.calls)},
                  with(left.stored, right.stored),
                  left.is_open || right.is_open};
}

/* `cost` is that of making a value, which then lives until `until`. */
static Cost
seen_at(Time end, Cost cost, Time until)
{
    if (until == END_OF_TIME)
        cost.stored = cost.footprint.lasting;
    if (until < end) {
        cost.footprint.lasting = cost.stored;
        cost.footprint.local = cost.footprint.cells;
        cost.is_open = false;
    }
    return cost;
}

/* A cell counts as lasting if it lives until `end`. */
static Cost
term_cost(Inference *inference, const Term *term, Time end)
{
    Time until = end_of(&inference->lifetimes, term->lifetime);
    Cost cost = {0};
    switch (term->kind) {
    case TERM_CELL:
        return seen_at(end, (Cost){.footprint = {.cells = 1, .lasting = 1}}, until);
    case TERM_CALL:
        return seen_at(end, version_cost(inference, term->callee), until);
    case TERM_UNKNOWN_CALL:
        return seen_at(end, (Cost){.footprint.calls = 1, .is_open = true}, until);
    case TERM_SUM:
    case TERM_CHOICE:
        break;
    }
    for (const Term *part = term->parts; part != NULL; part = part->next)
        cost =
            combine(term->kind == TERM_SUM ? both : either, cost, term_cost(inference, part, end));
    return cost;
}

bool
improve_cost(Unknown *unknown, void *inference)
{
    Version *version = (Version *)unknown;
    Cost old = version->cost;
    Cost new = combine(either, old, term_cost(inference, version->term, version->end));
    if (memcmp(&old, &new, sizeof old) == 0)
        return false;
    version->widened |= ++version->rises > MOST_RISES;
    version->cost = version->rises > MOST_RISES ? combine(widened, old, new) : new;
    return true;
}

Cost
version_cost(Inference *inference, Version *version)
{
    static const Cost anything = {{UNBOUNDED, UNBOUNDED, UNBOUNDED, UNBOUNDED}, UNBOUNDED, true};
    version->recursive |= version->unknown.position != 0;
    solver_demand(&inference->solver, &version->unknown);
    return version->unknown.abandoned ? anything : version->cost;
}

Regions
local_regions(Inference *inference, Version *version)
{
    Regions regions = {0};
    FOR_EACH (candidate, version->candidates) {
        if (end_of(&inference->lifetimes, candidate.life.inside) >= version->end)
            continue;
        Cost cost = candidate.term != NULL ? term_cost(inference, candidate.term, candidate.ready)
                                           : (Cost){0};
        Bound bound = cost.is_open ? UNBOUNDED : both(candidate.own_cells, cost.footprint.lasting);
        VEC_PUSH(regions, (Region){candidate.var, candidate.span, bound});
    }
    return regions;
}
