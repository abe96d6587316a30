/* go i = x : go (i + 1)  ==>  go i = run 255 i
 *                             run 0    i = x : run 255 (i + 1)
 *                             run left i = case run (left - 1) (i + 1) of rest -> x : rest
 *
 * The whole spine at once would take a frame for each cell, and keep all of a list that its reader
 * streams. A run takes a bounded number of both, provided that each cell is small. So the function
 * may compute only with scalars: `map f` would read a run ahead in its argument, and the cells of
 * `case table i of t -> size t : ...` would each keep a table. */
#include "passes/rewrite/order/runs.h"

#include "core/clone.h"
#include "core/walk.h"
#include "facts/failure.h"
#include "passes/shared/mentions.h"

enum {
    RUN_LENGTH = 256,
    MOST_COPIED_NODES = 100, /* From a tail's let on. */
};

bool
type_is_scalar(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_DATA && type->args.count == 0 &&
           type->con->constructors.count > 0 && structure_type(type) == NULL;
}

/* The shape */

typedef struct Shape {
    const Var *self;
    guint arity;
    const Needs *needs; /* NULL to take every tail as needed. */
    guint mentions, calls, tails, ends;
    bool is_unfit;
} Shape;

static bool
is_self_call(const Var *self, guint arity, const Expr *expr)
{
    return expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
           expr->call.function->ref.var == self && expr->call.args.count == arity;
}

/* Whether the let binds the only spine field of the constructor that its scope ends with. */
static bool
binds_tail(const Expr *let)
{
    if (let->kind != EXPR_LET || let->let.recursive ||
        !binding_is_thunk(let->let.bindings.items[0]))
        return false;
    const Var *var = let->let.bindings.items[0]->var;
    const Expr *cell = let->let.body;
    for (guint passed = 0; passed < MOST_COPIED_NODES && expr_continuation(cell) != NULL; passed++)
        cell = expr_continuation(cell);
    guint spines = 0, held = 0;
    for (guint i = 0; cell->kind == EXPR_CON && i < cell->con.args.count; i++) {
        spines += field_is_spine(cell->con.con, i);
        held += field_is_spine(cell->con.con, i) && atom_var(cell->con.args.items[i]) == var;
    }
    return spines == 1 && held == 1 && var->occurrence.count == 1;
}

/* A result from elsewhere might start a new run above this one's frames, and so on without end. */
static void
inspect_result(Shape *shape, Expr *expr)
{
    if (expr->kind == EXPR_CASE) {
        FOR_EACH (alt, expr->match.alts)
            inspect_result(shape, alt.body);
    } else if (expr->kind == EXPR_LET) {
        const Binding *first = expr->let.bindings.items[0];
        if (binds_tail(expr)) {
            guint calls = shape->calls, tails = shape->tails;
            inspect_result(shape, first->value);
            shape->is_unfit |= shape->calls == calls || shape->tails > tails ||
                               expr_node_count(expr) > MOST_COPIED_NODES ||
                               (shape->needs != NULL &&
                                !need_has(observed_need(shape->needs, first->var), NEED_VALUE));
            shape->tails++;
        } else if (first->var->occurrence.join_point) {
            FOR_EACH (join, expr->let.bindings)
                inspect_result(shape, join->value->lambda.body);
        }
        inspect_result(shape, expr->let.body);
    } else if (is_self_call(shape->self, shape->arity, expr)) {
        shape->calls++;
    } else if (expr->kind == EXPR_CON) {
        shape->ends += expr->con.args.count == 0;
    } else {
        const Var *callee = atom_var(expr->kind == EXPR_CALL ? expr->call.function : expr);
        shape->is_unfit |=
            callee == NULL || (callee->global != NULL ? !var_never_returns(callee, &(guint){0})
                                                      : !callee->occurrence.join_point);
    }
}

static void
require_small(Var *var, void *shape)
{
    ((Shape *)shape)->is_unfit |= var->occurrence.count > 0 && !type_is_scalar(var->type) &&
                                  !(type_is_unlifted(var->type) && var->type->args.count == 0);
}

static void
inspect_node(Expr *expr, void *data)
{
    Shape *shape = data;
    shape->mentions += expr->kind == EXPR_VAR && expr->ref.var == shape->self;
    if (expr->kind == EXPR_CASE || expr->kind == EXPR_LAMBDA)
        expr_each_own_binder(expr, require_small, shape);
}

bool
gains_from_runs(Binding *function, const Var *self, const Needs *needs)
{
    Expr *lambda = function->value;
    if (lambda->kind != EXPR_LAMBDA || function->tyvars.count + function->givens.count > 0)
        return false;
    Shape shape = {.self = self, .arity = lambda->lambda.params.count, .needs = needs};
    expr_each_own_binder(lambda, require_small, &shape);
    if (!shape.is_unfit)
        inspect_result(&shape, lambda->lambda.body);
    /* Only a reader that fails can need all of an endless list. */
    if (shape.is_unfit || shape.tails == 0 || shape.ends == 0)
        return false;
    expr_each_node(lambda, inspect_node, &shape);
    return !shape.is_unfit && shape.mentions == shape.calls;
}

bool
may_build_in_runs(Binding *function)
{
    return gains_from_runs(function, function->var, NULL);
}

/* The rewrite */

typedef struct Runner {
    PassContext *context;
    Binding *top;
    const Var *self;
    guint arity;
    Var *run, *left;
} Runner;

static Expr *
number(const Runner *runner, Span span, gint64 value)
{
    return expr_literal(span, literal_int(runner->left->type, value));
}

static Expr *
call_run(const Runner *runner, Span span, Expr *left, Exprs args)
{
    Exprs all = VEC_OF(Exprs, left);
    VEC_APPEND(all, args);
    return expr_call(span, expr_var(span, runner->run), all);
}

static void rewrite_result(const Runner *runner, Expr **place, Expr *left);

static Expr *
split_at_tail(const Runner *runner, Expr *let)
{
    Span span = let->span;
    g_auto(Cloner) cloner = cloner_new();
    Expr *last = clone_expr(&cloner, let);
    rewrite_result(runner, &last->let.bindings.items[0]->value,
                   number(runner, span, RUN_LENGTH - 1));

    Binding *tail = let->let.bindings.items[0];
    Type *count = runner->left->type;
    Var *fewer = var_new(runner->left->name.text, span, count);
    rewrite_result(runner, &tail->value, expr_var(span, fewer));
    Exprs operands = VEC_OF(Exprs, expr_var(span, runner->left), number(runner, span, 1));
    Expr *within = expr_force(span, fewer, library_call(span, known_var("-"), operands, NULL, NULL),
                              expr_force(span, tail->var, tail->value, let->let.body));
    pass_report(runner->context, runner->top, tail->var->name.span,
                "builds %u cells at a time without thunks, where the whole spine is needed",
                RUN_LENGTH);
    Alts alts = VEC_OF(Alts, {.literal = literal_int(count, 0), .body = last}, {.body = within});
    return expr_case(span, expr_var(span, runner->left),
                     var_new(runner->left->name.text, span, count), alts, expr_type(last));
}

/* Goes where inspect_result did. */
static void
rewrite_result(const Runner *runner, Expr **place, Expr *left)
{
    Expr *expr = *place;
    if (expr->kind == EXPR_CASE) {
        FOR_INDEX (i, expr->match.alts)
            rewrite_result(runner, &expr->match.alts.items[i].body, left);
    } else if (binds_tail(expr)) {
        *place = split_at_tail(runner, expr);
    } else if (expr->kind == EXPR_LET) {
        FOR_EACH (join, expr->let.bindings)
            if (join->var->occurrence.join_point)
                rewrite_result(runner, &join->value->lambda.body, left);
        rewrite_result(runner, &expr->let.body, left);
    } else if (is_self_call(runner->self, runner->arity, expr)) {
        *place = call_run(runner, expr->span, left, expr->call.args);
    }
}

void
build_in_runs(PassContext *context, Binding *top, Binding *function)
{
    Expr *lambda = function->value;
    Span span = lambda->span;
    Runner runner = {context, top, function->var, lambda->lambda.params.count,
                     .left = var_new(symbol("left"), span, known_type("Int"))};
    Vars params = VEC_OF(Vars, runner.left);
    VEC_APPEND(params, lambda->lambda.params);
    Expr *loop = expr_lambda(span, params, lambda->lambda.body);
    runner.run = var_new(symbol("run"), function->var->name.span, expr_type(loop));
    rewrite_result(&runner, &loop->lambda.body, expr_var(span, runner.left));

    g_auto(Cloner) cloner = cloner_new();
    Vars outer = clone_binders(&cloner, lambda->lambda.params);
    Bindings group = VEC_OF(Bindings, binding_new(runner.run, (TyVars){0}, (Givens){0}, loop));
    Expr *start =
        call_run(&runner, span, number(&runner, span, RUN_LENGTH - 1), vars_as_args(span, outer));
    function->value = expr_lambda(span, outer, expr_let_group(span, group, true, start));
}
