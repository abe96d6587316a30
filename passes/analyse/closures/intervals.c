/* The lower ends of usage intervals: how often, at least, a call that returns demands each
 * parameter. The upper ends are `count`'s. A call of a variable uses what all its callees use. */
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/shared/closures/closures.h"
#include "passes/shared/solver.h"

/* Variables are numbered by their depth. What fails uses them all. */
typedef struct Uses {
    VariableSet once, twice;
    bool fails;
} Uses;

static const Uses failure = {~(VariableSet)0, ~(VariableSet)0, true};

/* The lambdas of one top-level binding are solved together. */
typedef struct Unit {
    Unknown unknown;
    Binding *top;
    bool changed;
} Unit;

typedef struct IntervalVar {
    Unit *unit;
    VariableSet bit;
    guint least;        /* Of a parameter. */
    const Expr *lambda; /* Of a function, with what one call of it uses. */
    Uses call;
} IntervalVar;

typedef struct Counter {
    Arena arena;
    GHashTable *locals;
    Solver solver;
    Unit *unit; /* The one that is being walked. */
    bool records;
} Counter;

static Uses least_uses(Counter *counter, Expr *expr, guint depth);

static Uses
uses_plus(Uses left, Uses right)
{
    return (Uses){left.once | right.once, left.twice | right.twice | (left.once & right.once),
                  left.fails || right.fails};
}

static Uses
uses_either(Uses left, Uses right)
{
    return (Uses){left.once & right.once, left.twice & right.twice, left.fails && right.fails};
}

static Uses
uses_within(Uses uses, guint depth)
{
    VariableSet scope = variables_below(depth);
    return uses.fails ? failure : (Uses){uses.once & scope, uses.twice & scope, false};
}

static IntervalVar *
local_of(const Counter *counter, const Var *var)
{
    return var != NULL ? g_hash_table_lookup(counter->locals, var) : NULL;
}

static IntervalVar *
enter_binder(Counter *counter, Var *var, guint depth)
{
    IntervalVar *local = local_of(counter, var);
    if (local == NULL) {
        local = ARENA_NEW(&counter->arena, IntervalVar);
        *local = (IntervalVar){.unit = counter->unit, .least = MANY, .call = failure};
        g_hash_table_insert(counter->locals, var, local);
    }
    local->bit = depth < EFFECT_VARIABLES ? variable_bit(depth) : 0;
    return local;
}

static guint
uses_of(Uses uses, const IntervalVar *local)
{
    return ((uses.once & local->bit) != 0) + ((uses.twice & local->bit) != 0);
}

static Uses
atom_uses(const Counter *counter, const Expr *atom, guint times)
{
    const IntervalVar *local = local_of(counter, atom_var(atom));
    VariableSet bit = local != NULL ? local->bit : 0;
    return (Uses){times >= ONCE ? bit : 0, times >= MANY ? bit : 0, false};
}

/* Whether what has been found for it may be used. */
static bool
is_usable(Counter *counter, const IntervalVar *local)
{
    if (local == NULL)
        return false;
    solver_demand(&counter->solver, &local->unit->unknown);
    return !local->unit->unknown.abandoned;
}

static guint
parameter_uses(Counter *counter, const Var *param)
{
    const IntervalVar *local = local_of(counter, param);
    guint least = is_usable(counter, local) ? local->least : NEVER;
    return MAX(least, param->facts.proved[CLAIM_STRICT] != UNPROVED);
}

static Uses
argument_uses(Counter *counter, Callee callee, Exprs args)
{
    Vars params = VEC_FROM(callee.lambda->lambda.params, callee.supplied);
    Uses uses = {0};
    for (guint i = 0; i < params.count && params.count <= args.count; i++)
        uses = uses_plus(
            uses, atom_uses(counter, args.items[i], parameter_uses(counter, params.items[i])));
    return uses;
}

static Uses
call_uses(Counter *counter, const Var *function, Exprs args)
{
    const Signature *signature = function->global != NULL ? function->facts.signature : NULL;
    if (signature != NULL && signature->diverges && signature->args.count <= args.count)
        return failure;
    const IntervalVar *local = local_of(counter, function);
    const Expr *lambda = local != NULL ? local->lambda : NULL;
    if (function->global != NULL && function->global->binding != NULL)
        lambda = binding_lambda(function->global->binding);
    if (lambda != NULL) {
        Uses uses = argument_uses(counter, (Callee){.lambda = lambda}, args);
        bool saturated = lambda->lambda.params.count <= args.count;
        return saturated && is_usable(counter, local) ? uses_plus(uses, local->call) : uses;
    }
    Callees callees = flow_of(function)->callees;
    Uses uses = callees.count > 0 ? failure : (Uses){0};
    FOR_EACH (callee, callees)
        uses = uses_either(uses, argument_uses(counter, callee, args));
    return uses;
}

/* Returns what one call uses of the variables around the lambda. */
static Uses
visit_lambda(Counter *counter, const Expr *lambda, guint depth)
{
    FOR_EACH (param, lambda->lambda.params)
        enter_binder(counter, param, depth + param_at);
    Uses uses = least_uses(counter, lambda->lambda.body, depth + lambda->lambda.params.count);
    FOR_EACH (param, lambda->lambda.params) {
        IntervalVar *local = local_of(counter, param);
        counter->unit->changed |= uses_of(uses, local) < local->least;
        local->least = MIN(local->least, uses_of(uses, local));
        if (counter->records && !uses.fails && !type_is_unlifted(param->type))
            flow_record(param)->least_uses = (guint8)parameter_uses(counter, param);
        if (counter->records && !uses.fails && local->least > NEVER)
            claim_strict(param, BY_CLOSURES);
    }
    return uses_within(uses, depth);
}

static Uses
let_uses(Counter *counter, const Expr *let, guint depth)
{
    FOR_EACH (binding, let->let.bindings)
        enter_binder(counter, binding->var, depth + binding_at)->lambda = binding_lambda(binding);
    guint inner = depth + let->let.bindings.count;
    Uses value = {0};
    FOR_EACH (binding, let->let.bindings) {
        IntervalVar *local = local_of(counter, binding->var);
        if (local->lambda == NULL) {
            value = least_uses(counter, binding->value, inner);
            continue;
        }
        Uses call = uses_either(local->call, visit_lambda(counter, local->lambda, inner));
        counter->unit->changed |= call.once != local->call.once || call.twice != local->call.twice;
        local->call = call;
    }
    Uses uses = least_uses(counter, let->let.body, inner);
    const Binding *only = let->let.bindings.items[0];
    guint demands = let->let.recursive ? NEVER : uses_of(uses, local_of(counter, only->var));
    if (counter->records && !uses.fails && demands > NEVER)
        claim_strict(only->var, BY_CLOSURES);
    /* A thunk runs once however often it is demanded, but an alias passes each demand on. */
    for (guint i = 0; i < (expr_is_atom(only->value) ? demands : MIN(demands, ONCE)); i++)
        uses = uses_plus(uses, value);
    return uses_within(uses, depth);
}

static Uses
case_uses(Counter *counter, const Expr *match, guint depth)
{
    Uses alts = failure;
    FOR_EACH (alt, match->match.alts)
        alts = uses_either(alts, least_uses(counter, alt.body, depth));
    return uses_plus(least_uses(counter, match->match.scrutinee, depth),
                     type_is_effect_result(match->match.binder->type) ? (Uses){0} : alts);
}

static Uses
least_uses(Counter *counter, Expr *expr, guint depth)
{
    switch (expr->kind) {
    case EXPR_VAR:
        return uses_plus(atom_uses(counter, expr, ONCE),
                         expr->ref.var->global != NULL
                             ? call_uses(counter, expr->ref.var, (Exprs){0})
                             : (Uses){0});
    case EXPR_LITERAL:
    case EXPR_CON:
        return (Uses){0};
    case EXPR_CALL: {
        const Var *function = atom_var(expr->call.function);
        return uses_plus(least_uses(counter, expr->call.function, depth),
                         function != NULL ? call_uses(counter, function, expr->call.args)
                                          : (Uses){0});
    }
    case EXPR_LAMBDA:
        visit_lambda(counter, expr, depth);
        return (Uses){0};
    case EXPR_LET:
        return let_uses(counter, expr, depth);
    case EXPR_CASE:
        return case_uses(counter, expr, depth);
    case EXPR_CAST:
        return least_uses(counter, expr->cast.operand, depth);
    }
    g_assert_not_reached();
}

static void
start_parameters(Expr *expr, void *counter)
{
    if (expr->kind == EXPR_LAMBDA)
        FOR_EACH (param, expr->lambda.params)
            enter_binder(counter, param, 0);
}

static bool
improve_unit(Unknown *unknown, void *data)
{
    Counter *counter = data;
    Unit *unit = (Unit *)unknown, *outer = counter->unit;
    counter->unit = unit;
    unit->changed = false;
    least_uses(counter, unit->top->value, 0);
    counter->unit = outer;
    return unit->changed;
}

static bool
is_needed(const Var *param, void *counter)
{
    return parameter_uses(counter, param) > NEVER;
}

/* Returns whether `demand` has anything to learn from them. */
static bool
record_common_needs(Counter *counter, const FlowGraph *graph)
{
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    bool is_news = false;
    FOR_EACH (site, graph->calls) {
        Flow *flow = flow_record(site.var);
        if (g_hash_table_add(done, site.var))
            flow->common = common_signature(flow->callees, is_needed, counter);
        const Signature *common = flow->common;
        for (guint i = 0; common != NULL && i < MIN(common->args.count, site.call->call.args.count);
             i++) {
            const Var *arg = atom_var(site.call->call.args.items[i]);
            is_news |= common->args.items[i]->strict && arg != NULL && arg->facts.demand != NULL &&
                       !arg->facts.demand->strict;
        }
    }
    return is_news;
}

static void
record_least_uses(PassContext *context, Counter *counter, Unit *units, guint count)
{
    for (guint i = 0; i < count; i++)
        solver_demand(&counter->solver, &units[i].unknown);
    counter->records = true;
    for (guint i = 0; i < count; i++) {
        const Name *name = &units[i].top->var->name;
        if (units[i].unknown.abandoned)
            pass_report_limit(
                context, name->span,
                "the least uses in `%s` did not settle, so only strictness gives them",
                name->text->text);
        else
            improve_unit(&units[i].unknown, counter);
    }
}

/* Every parameter starts at "many", and falls. */
void
find_least_uses(PassContext *context, const FlowGraph *graph, Bindings bindings)
{
    g_autoptr(GHashTable) locals = g_hash_table_new(NULL, NULL);
    Counter counter = {.locals = locals};
    counter.solver = (Solver){.improve = improve_unit, .data = &counter, .arena = &counter.arena};
    Unit *units = ARENA_NEW_ARRAY(&counter.arena, Unit, bindings.count);
    FOR_EACH (top, bindings) {
        counter.unit = &units[top_at];
        counter.unit->top = top;
        expr_each_node(top->value, start_parameters, &counter);
    }
    if (record_common_needs(&counter, graph))
        context->outdated |= FACT_DEMANDS;
    if (context->target->explains)
        record_least_uses(context, &counter, units, bindings.count);
    arena_clear(&counter.arena);
}
