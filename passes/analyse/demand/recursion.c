/* Finds the signatures of functions that call each other, from "never returns" upwards. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/analyse/demand/analyser.h"
#include "passes/shared/solver.h"

enum {
    MOST_ITERATIONS = 16,
    DEEPEST_RECURSION = 12, /* Groups inside one another. */
};

static Usage
constant_call(Analyser *analyser, const Binding *binding, Demand *on_each, bool diverges)
{
    Vars params = {0};
    collect_params(analyser, binding_lambda(binding), !binding->var->occurrence.join_point,
                   &params);
    Usage call = {.diverges = diverges};
    FOR_INDEX (i, params)
        VEC_PUSH_IN(&analyser->arena, call.args, on_each);
    return call;
}

typedef struct Recursion {
    Analyser *analyser;
    Demand *scope;
} Recursion;

/* Returns whether the function's account changed. */
static bool
improve(const Binding *function, void *data)
{
    Analyser *analyser = ((Recursion *)data)->analyser;
    Demand *scope = ((Recursion *)data)->scope;
    Usage old = usage_note(function->var)->call, new = analyse_function(analyser, function, scope);
    new = usage_either(&analyser->arena, old, new);
    FOR_INDEX (i, new.uses)
        new.uses.items[i].demand = demand_widened(new.uses.items[i].demand, DEEPEST_DEMAND);
    if (usage_equal(old, new))
        return false;
    set_call_usage(function->var, new);
    return true;
}

static void
give_up_on(Expr *mention, G_GNUC_UNUSED void *unused)
{
    if (mention->ref.var->global != NULL)
        return;
    UsageVar *local = usage_note(mention->ref.var);
    local->given_up = true;
    FOR_EACH (use, local->call.uses)
        use.local->given_up = true;
}

static void
give_up(Analyser *analyser, Bindings functions, Demand *scope)
{
    /* Inside a group that was too deep, every variable has been given up already. */
    bool is_first = analyser->recursion_depth <= DEEPEST_RECURSION + 1;
    const Var *first = functions.items[0]->var;
    if (is_first && !usage_note(first)->has_no_fixed_point)
        pass_report_limit(analyser->context, first->name.span,
                          "found no fixed point for `%s`, so it counts as lazy",
                          first->name.text->text);
    usage_note(first)->has_no_fixed_point = true;
    FOR_EACH (binding, functions) {
        if (is_first)
            expr_each_mention(binding->value, give_up_on, NULL);
        set_call_usage(binding->var, constant_call(analyser, binding, demand_unknown(), false));
    }
    FOR_EACH (binding, functions)
        analyse_function(analyser, binding, scope);
}

/* A nested group starts from the result of its last analysis, which keeps nesting from costing
 * exponential time. */
void
solve_recursion(Analyser *analyser, Bindings functions, Demand *scope)
{
    if (functions.count == 0)
        return;
    FOR_EACH (binding, functions) {
        if (!usage_note(binding->var)->is_function)
            set_call_usage(binding->var, constant_call(analyser, binding, demand_bottom(), true));
    }
    if (++analyser->recursion_depth > DEEPEST_RECURSION ||
        !solve_group(functions, MOST_ITERATIONS, improve, &(Recursion){analyser, scope}))
        give_up(analyser, functions, scope);
    analyser->recursion_depth--;
}

Bindings
functions_among(Analyser *analyser, Bindings bindings)
{
    Bindings functions = {0};
    FOR_EACH (binding, bindings)
        if (binding_lambda(binding) != NULL)
            VEC_PUSH_IN(&analyser->arena, functions, binding);
    return functions;
}
