/* Runs the totality analysis, and keeps its results. */
#include "passes/shared/totality/totality.h"

#include "core/cache/synopsis.h"
#include "passes/shared/totality/inquiry.h"

enum {
    BASE_BUDGET = 40000, /* In nodes of Core. */
    BUDGET_FOR_EACH_NODE = 2,
};

static Cost
cost_in(const Map *costs, guint64 key)
{
    guint found = GPOINTER_TO_UINT(map_get(costs, key));
    return found == 0 ? COST_UNKNOWN : (Cost)(found - 1);
}

static void
raise_in(Map *costs, guint64 key, Cost cost)
{
    if (map_get(costs, key) == NULL || cost_in(costs, key) < cost)
        map_put(costs, key, GUINT_TO_POINTER(cost + 1));
}

Cost
cost_of_binder(const Totality *totality, const Var *var)
{
    return cost_in(&totality->binders, var->name.id);
}

bool
binder_is_needed_first(const Totality *totality, const Var *var)
{
    return map_get(&totality->first_lets, var->name.id) != NULL;
}

void
set_cost_of_binder(Totality *totality, const Var *var, Cost cost)
{
    map_put(&totality->binders, var->name.id, GUINT_TO_POINTER(cost + 1));
}

Cost
cost_of_part(const Totality *totality, const Var *var)
{
    return cost_in(&totality->parts, var->name.id);
}

Cost
cost_of_field(const Totality *totality, const DataCon *con, guint index)
{
    return cost_in(&totality->fields, map_address_key(&con->fields.items[index]));
}

void
set_cost_of_field(Totality *totality, const DataCon *con, guint index, Cost cost)
{
    map_put(&totality->fields, map_address_key(&con->fields.items[index]),
            GUINT_TO_POINTER(cost + 1));
}

Cost
cost_of_store(const Totality *totality, const Expr *construction, guint index)
{
    return cost_in(&totality->stores, map_address_key(&construction->con.args.items[index]));
}

Cost
cost_of_twin(const Totality *totality, const Expr *mention)
{
    return cost_in(&totality->twins, map_address_key(mention));
}

guint
free_arguments_of(const Totality *totality, const Var *var, bool if_shared)
{
    const guint *count = map_get(&totality->makers, map_pair_key(var->name.id, if_shared));
    return count != NULL ? *count : 0;
}

const char *
cost_in_words(Cost cost)
{
    static const char *const words[] = {
        [COST_NONE] = "evaluated already",
        [COST_CHEAP] = "cheap and cannot fail",
        [COST_SEARCH] = "sure to end without failing",
        [COST_TOTAL] = "sure to end without failing",
        [COST_UNKNOWN] = "not known to end",
    };
    return words[cost];
}

bool
datatype_is_private(const Program *program, const TyCon *type)
{
    return program->main != NULL && type->name.module != NULL && !name_is_imported(&type->name);
}

static void
visit_roots(Inquiry *inquiry)
{
    Program *program = inquiry->program;
    FOR_EACH_TOP (binding, program->bindings) {
        Var *var = binding->var;
        inquiry->budget += (gint64)BUDGET_FOR_EACH_NODE * binding_synopsis(binding)->nodes;
        inquiry->has_actions |= var_makes_action(var) || binding_has_let(binding, var_makes_action);
        if (var == program->main || var->global->exported ||
            (program->main == NULL && var->global->method != NULL))
            visit_from_outside(inquiry, var, (Dictionaries){0});
    }
}

static void
read_off_makers(Inquiry *inquiry, Totality *totality)
{
    if (inquiry->makers.count > 0)
        graph_solve_sharing(&inquiry->graph);
    FOR_EACH (maker, inquiry->makers) {
        for (guint if_shared = 0; if_shared < 2; if_shared++) {
            guint count = free_arguments(&inquiry->graph, maker.action, if_shared);
            guint64 key = map_pair_key(maker.var->name.id, if_shared);
            guint *least = map_get(&totality->makers, key);
            if (least == NULL)
                map_put(&totality->makers, key, NEW_COPY(guint, &count));
            else
                *least = MIN(*least, count);
        }
    }
}

static Totality *
read_off(Inquiry *inquiry)
{
    Graph *graph = &inquiry->graph;
    Totality *totality = NEW_WITH(Totality, .affordable = COST_CHEAP);
    FOR_EACH (visit, inquiry->visits)
        FOR_EACH (outcome, visit->outcomes) {
            raise_in(&totality->binders, outcome.var->name.id, node_cost(graph, outcome.node));
            totality->has_searches |= node_cost(graph, outcome.node) == COST_SEARCH;
            if (let_is_needed_first(inquiry, outcome.var))
                map_put(&totality->first_lets, outcome.var->name.id, outcome.var);
        }
    FOR_EACH (store, inquiry->stores)
        raise_in(&totality->stores, map_address_key(store.argument), node_cost(graph, store.node));
    FOR_EACH (part, inquiry->parts)
        raise_in(&totality->parts, part.var->name.id, node_cost(graph, part.node));
    FOR_EACH (use, inquiry->twins)
        raise_in(&totality->twins, map_address_key(use.mention), node_cost(graph, use.node));
    for (guint i = 0; i < graph->stores.capacity; i++) {
        const MapEntry *entry = &graph->stores.entries[i];
        if (entry->value != NULL)
            raise_in(&totality->fields, entry->key,
                     node_cost(graph, GPOINTER_TO_UINT(entry->value)));
    }
    read_off_makers(inquiry, totality);
    find_mixed_callers(inquiry, totality);
    return totality;
}

Totality *
totality_of_program(Program *program)
{
    Inquiry inquiry = {.program = program, .budget = BASE_BUDGET};
    graph_start(&inquiry.graph, program);
    visit_roots(&inquiry);
    FOR_EACH (visit, inquiry.visits)
        generate_visit(&inquiry, visit);
    inquiry.graph.is_searching = false;
    graph_solve(&inquiry.graph);
    Totality *totality = read_off(&inquiry);
    graph_clear(&inquiry.graph);
    return totality;
}
