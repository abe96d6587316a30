/* Which variables are evaluated at a place, or are the very next to be.
 *
 * That a variable is surely needed is not enough. In `head xs + length xs` both operands are, and
 * evaluating the second early keeps the whole list alive. */
#include "core/query.h"
#include "facts/demand.h"
#include "passes/shared/totality/inquiry.h"

enum {
    MOST_STEPS = 48,
};

static void
remember(Inquiry *inquiry, Local *local)
{
    VEC_PUSH_IN(&inquiry->graph.arena, inquiry->changes,
                (Change){local, local->is_evaluated, local->slot.web, local->bounds});
}

void
note_evaluated(Inquiry *inquiry, Local *local)
{
    remember(inquiry, local);
    local->is_evaluated = true;
}

void
note_bounds(Inquiry *inquiry, Local *local, Bounds bounds)
{
    remember(inquiry, local);
    local->bounds = bounds;
}

void
note_positive(Inquiry *inquiry, Local *local)
{
    remember(inquiry, local);
    local->slot.web = web_new(&inquiry->graph);
    web_mark(&inquiry->graph, local->slot.web, COMPUTED);
}

void
undo_changes(Inquiry *inquiry, guint count)
{
    while (inquiry->changes.count > count) {
        Change change = inquiry->changes.items[--inquiry->changes.count];
        change.local->is_evaluated = change.was_evaluated;
        change.local->slot.web = change.web;
        change.local->bounds = change.bounds;
    }
}

static bool
needs_argument(Inquiry *inquiry, const Expr *call, guint index)
{
    const Operation *operation = operation_at(inquiry, call->call.function);
    if (operation != NULL)
        return operation_arity(operation) == call->call.args.count &&
               operation_is_strict(operation);
    const Var *callee = atom_var(call->call.function);
    const Signature *signature = callee != NULL ? callee->facts.signature : NULL;
    return signature != NULL && signature->args.count <= call->call.args.count &&
           index < signature->args.count && signature->args.items[index]->strict;
}

static void
follow_needs(Inquiry *inquiry, const Expr *expr, int *steps)
{
    expr = expr_without_casts(expr);
    if (--*steps < 0)
        return;
    if (expr->kind == EXPR_VAR) {
        Local *local = local_of(inquiry, expr->ref.var);
        if (local == NULL || local->uses != NULL || expr->ref.evidence.count > 0)
            return;
        if (!local->is_evaluated)
            note_evaluated(inquiry, local);
        if (local->definition != NULL)
            follow_needs(inquiry, local->definition, steps);
    } else if (expr->kind == EXPR_CALL) {
        FOR_EACH (arg, expr->call.args)
            if (arg->kind != EXPR_LITERAL && needs_argument(inquiry, expr, arg_at))
                follow_needs(inquiry, arg, steps);
    } else if (expr->kind == EXPR_LET) {
        follow_needs(inquiry, expr->let.body, steps);
    } else if (expr->kind == EXPR_CASE) {
        follow_needs(inquiry, expr->match.scrutinee, steps);
        if (expr->match.alts.count == 1)
            follow_needs(inquiry, expr->match.alts.items[0].body, steps);
    }
}

void
note_evaluated_by(Inquiry *inquiry, const Expr *expr)
{
    int steps = MOST_STEPS;
    follow_needs(inquiry, expr, &steps);
}

static const Var *first_within(Inquiry *inquiry, const Expr *expr, int *steps);

/* The argument that a call starts by evaluating, or NULL. */
static const Expr *
first_argument(Inquiry *inquiry, const Expr *call)
{
    const Var *callee = atom_var(call->call.function);
    const Local *local = local_of(inquiry, callee);
    const Expr *function = local != NULL ? local->definition : NULL;
    if (callee != NULL && callee->global != NULL && callee->global->binding != NULL)
        function = callee->global->binding->value;
    if (function == NULL || function->kind != EXPR_LAMBDA ||
        function->lambda.params.count > call->call.args.count)
        return NULL;
    const void *first = map_get(&inquiry->first_parameters, map_address_key(function));
    if (first == NULL) {
        Arena *arena = &inquiry->graph.arena;
        map_put_in(arena, &inquiry->first_parameters, map_address_key(function), function);
        first = needed_first(inquiry, function->lambda.body);
        if (first != NULL)
            map_put_in(arena, &inquiry->first_parameters, map_address_key(function), first);
    }
    FOR_EACH (param, function->lambda.params)
        if (param == first)
            return call->call.args.items[param_at];
    return NULL;
}

static const Var *
first_within(Inquiry *inquiry, const Expr *expr, int *steps)
{
    if (expr == NULL || --*steps < 0)
        return NULL;
    expr = expr_without_casts(expr);
    if (expr->kind == EXPR_VAR)
        return expr_is_atom(expr) ? expr->ref.var : NULL;
    if (expr->kind == EXPR_CASE)
        return first_within(inquiry, expr->match.scrutinee, steps);
    if (expr->kind == EXPR_CALL)
        return first_within(inquiry, first_argument(inquiry, expr), steps);
    if (expr->kind != EXPR_LET)
        return NULL;
    const Var *first = first_within(inquiry, expr->let.body, steps);
    FOR_EACH (binding, expr->let.bindings) {
        if (binding->var != first)
            continue;
        if (expr->let.recursive)
            return NULL;
        map_put_in(&inquiry->graph.arena, &inquiry->first_lets, first->name.id, first);
        return first_within(inquiry, binding->value, steps);
    }
    return first;
}

const Var *
needed_first(Inquiry *inquiry, const Expr *expr)
{
    int steps = MOST_STEPS;
    return first_within(inquiry, expr, &steps);
}

bool
let_is_needed_first(const Inquiry *inquiry, const Var *var)
{
    return map_get(&inquiry->first_lets, var->name.id) != NULL;
}
