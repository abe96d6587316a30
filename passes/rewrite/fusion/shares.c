#include "passes/rewrite/fusion/shares.h"

#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/moves.h"

enum {
    MOST_COMPARED = 64, /* Nodes of two calls; and earlier calls. */
    INNER = 63,
};

/* A bit for each parameter of the top-level function, and INNER for those of any lambda in it. */
typedef guint64 Parameters;

typedef struct Inspection {
    Shares *shares;
    Binding *top;
    Bindings calls;
    Parameters found;
} Inspection;

static void
note_caller(Expr **place, bool repeats, void *data)
{
    Shares *shares = data;
    const Expr *expr = *place;
    Exprs args = expr->kind == EXPR_CALL ? expr->call.args : (Exprs){0};
    const Var *var = atom_var(expr->kind == EXPR_CALL ? expr->call.function : expr);
    if (var != NULL && var->global != NULL &&
        (repeats || (args.count > 0 && args.count < var_arity(var))))
        map_put_in(&shares->arena, &shares->repeated, var->name.id, shares);
}

static bool
is_repeated(Shares *shares, const Var *function)
{
    for (guint i = 0; !shares->knows_callers && i < shares->program->bindings.count; i++)
        binding_each_place(shares->program->bindings.items[i], note_caller, shares);
    shares->knows_callers = true;
    return shares->program->main == NULL || map_get(&shares->repeated, function->name.id) != NULL;
}

static const Expr *
source_of(const Shares *shares, const Expr *expr)
{
    for (;;) {
        const Expr *next = expr->kind == EXPR_LET ? expr->let.body
                           : expr->kind == EXPR_VAR
                               ? map_get(&shares->values, expr->ref.var->name.id)
                               : NULL;
        if (next == NULL)
            return expr;
        expr = next;
    }
}

static bool
may_be_same(const Shares *shares, const Expr *left, const Expr *right, int *steps)
{
    left = source_of(shares, left);
    right = source_of(shares, right);
    if (--*steps < 0 || left->kind != right->kind)
        return *steps < 0;
    if (left->kind == EXPR_VAR)
        return left->ref.var->name.text == right->ref.var->name.text;
    if (left->kind == EXPR_LITERAL)
        return literal_equal(left->literal, right->literal);
    if (left->kind == EXPR_LAMBDA)
        return may_be_same(shares, left->lambda.body, right->lambda.body, steps);
    if (left->kind != EXPR_CALL)
        return true;
    bool same = left->call.args.count == right->call.args.count &&
                may_be_same(shares, left->call.function, right->call.function, steps);
    for (guint i = 0; same && i < left->call.args.count; i++)
        same = may_be_same(shares, left->call.args.items[i], right->call.args.items[i], steps);
    return same;
}

static void
note_shared(Shares *shares, const Var *var)
{
    map_put_in(&shares->arena, &shares->shared, var->name.id, shares);
}

static void
find_twins(Inspection *inspection, Binding *binding)
{
    Shares *shares = inspection->shares;
    const Expr *call = source_of(shares, binding->value);
    const Var *callee = call->kind == EXPR_CALL ? atom_var(call->call.function) : NULL;
    if (callee == NULL || name_is_imported(&callee->name) || expr_is_atom(binding->value))
        return;
    Bindings calls = inspection->calls;
    for (guint i = calls.count - MIN(calls.count, MOST_COMPARED); i < calls.count; i++) {
        if (may_be_same(shares, calls.items[i]->value, call, &(int){MOST_COMPARED})) {
            note_shared(shares, calls.items[i]->var);
            note_shared(shares, binding->var);
        }
    }
    VEC_PUSH_IN(&shares->arena, inspection->calls, binding);
}

static Parameters
dependence_of(const Shares *shares, const Var *var)
{
    const Parameters *known = var != NULL ? map_get(&shares->dependences, var->name.id) : NULL;
    return known != NULL ? *known : 0;
}

static void
depend(Shares *shares, const Var *var, Parameters parameters)
{
    map_put_in(&shares->arena, &shares->dependences, var->name.id,
               ARENA_NEW_COPY(&shares->arena, Parameters, &parameters));
}

static void inspect(Expr **place, void *data);

static Parameters
inspected(Inspection *inspection, Expr **place)
{
    Parameters outer = inspection->found;
    inspection->found = 0;
    inspect(place, inspection);
    Parameters own = inspection->found;
    inspection->found = outer;
    return own;
}

static void
inspect(Expr **place, void *data)
{
    Inspection *inspection = data;
    Shares *shares = inspection->shares;
    Expr *expr = *place;
    Binding *binding = plain_binding_of(expr);
    if (binding != NULL) {
        depend(shares, binding->var, inspected(inspection, &binding->value));
        map_put_in(&shares->arena, &shares->values, binding->var->name.id, binding->value);
        find_twins(inspection, binding);
        inspect(&expr->let.body, data);
    } else if (expr->kind == EXPR_CASE) {
        Parameters scrutinised = inspected(inspection, &expr->match.scrutinee);
        inspection->found |= scrutinised;
        depend(shares, expr->match.binder, scrutinised);
        FOR_INDEX (i, expr->match.alts) {
            FOR_EACH (field, expr->match.alts.items[i].fields)
                depend(shares, field, scrutinised);
            inspect(&expr->match.alts.items[i].body, data);
        }
    } else if (expr->kind == EXPR_CALL) {
        Parameters whole = inspected(inspection, &expr->call.function);
        FOR_EACH (arg, expr->call.args)
            whole |= dependence_of(shares, atom_var(arg));
        inspection->found |= whole;
        FOR_EACH (arg, expr->call.args)
            if (atom_var(arg) != NULL && dependence_of(shares, atom_var(arg)) >> INNER == 0 &&
                dependence_of(shares, atom_var(arg)) != whole &&
                is_repeated(shares, inspection->top->var))
                note_shared(shares, atom_var(arg));
    } else if (expr->kind == EXPR_LAMBDA) {
        bool is_top = expr == inspection->top->value;
        FOR_EACH (param, expr->lambda.params)
            depend(shares, param, (Parameters)1 << (is_top ? MIN(param_at, INNER - 1) : INNER));
        inspection->found |= inspected(inspection, &expr->lambda.body) & ~((Parameters)1 << INNER);
    } else {
        inspection->found |= expr->kind == EXPR_VAR ? dependence_of(shares, expr->ref.var) : 0;
        expr_visit_children(expr, inspect, data);
    }
}

void
shares_inspect(Shares *shares, Binding *top)
{
    inspect(&top->value, &(Inspection){shares, top, .found = 0});
}

bool
may_be_shared(const Shares *shares, const Var *var)
{
    return map_get(&shares->shared, var->name.id) != NULL;
}

typedef struct Steadiness {
    const Var *producer;
    bool holds;
} Steadiness;

static void
check_work(Expr *expr, void *data)
{
    Steadiness *steadiness = data;
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (expr->kind == EXPR_CALL && callee != steadiness->producer)
        steadiness->holds &= callee != NULL && var_has_role(callee, ROLE_INSTANCE_METHOD) &&
                             name_is_imported(&callee->name) &&
                             type_is_box(callee->global->instance->head->args.items[0]);
}

/* A producer that calls itself for its result skips, as a filter does. */
static void
check_result(Expr **place, void *data)
{
    ((Steadiness *)data)->holds &= (*place)->kind != EXPR_CALL;
}

bool
produces_steadily(const Binding *producer)
{
    Steadiness steadiness = {producer->var, true};
    expr_each_node(producer->value, check_work, &steadiness);
    expr_each_tail(&producer->value->lambda.body, check_result, &steadiness);
    return steadiness.holds;
}
