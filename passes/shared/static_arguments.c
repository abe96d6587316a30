/* Turns `f g xs = ... f g ys ...` into `f g xs = let go xs = ... go ys ... in go xs`, which can be
 * inlined where g is known. */
#include "passes/shared/static_arguments.h"

#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"

typedef struct Recursion {
    const Binding *binding;
    Vars params;
    guint64 fixed;
    guint mentions, calls;
    Var *loop;
} Recursion;

static bool
is_self_call(const Recursion *recursion, const Expr *expr)
{
    return expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
           expr->call.function->ref.var == recursion->binding->var;
}

static void
inspect_node(Expr *expr, void *data)
{
    Recursion *recursion = data;
    recursion->mentions += expr->kind == EXPR_VAR && expr->ref.var == recursion->binding->var;
    if (!is_self_call(recursion, expr) ||
        !types_equal(expr->call.function->ref.types, types_of_tyvars(recursion->binding->tyvars)))
        return;
    recursion->calls++;
    Exprs args = expr->call.args;
    FOR_INDEX (i, recursion->params)
        if (i >= args.count || args.items[i]->kind != EXPR_VAR ||
            args.items[i]->ref.var != recursion->params.items[i])
            recursion->fixed &= ~((guint64)1 << i);
}

static Exprs
changing_arguments(const Recursion *recursion, Exprs args)
{
    Exprs changing = {0};
    FOR_INDEX (i, args)
        if (i >= recursion->params.count || !(recursion->fixed >> i & 1))
            VEC_PUSH(changing, args.items[i]);
    return changing;
}

static void
redirect_to_loop(Expr **place, void *data)
{
    const Recursion *recursion = data;
    Expr *expr = *place;
    if (is_self_call(recursion, expr))
        *place = expr_call(expr->span, expr_var(expr->span, recursion->loop),
                           changing_arguments(recursion, expr->call.args));
    else
        expr_visit_children(expr, redirect_to_loop, data);
}

guint64
unchanged_parameters(const Binding *binding)
{
    if (binding->value->kind != EXPR_LAMBDA || binding->value->lambda.params.count >= 64)
        return 0;
    Recursion recursion = {.binding = binding, .params = binding->value->lambda.params};
    guint64 all = ((guint64)1 << recursion.params.count) - 1;
    recursion.fixed = all;
    expr_each_node(binding->value, inspect_node, &recursion);
    return recursion.calls == recursion.mentions && recursion.fixed != all ? recursion.fixed : 0;
}

Binding *
with_local_loop(const Binding *binding, guint64 fixed)
{
    Recursion recursion = {
        .binding = binding, .params = binding->value->lambda.params, .fixed = fixed};
    g_auto(Cloner) cloner = cloner_new();
    Expr *copy = clone_expr(&cloner, binding->value);
    Span span = copy->span;
    Vars outer = {0}, inner = {0};
    FOR_INDEX (i, copy->lambda.params) {
        Var *param = copy->lambda.params.items[i];
        bool stays = recursion.fixed >> i & 1;
        VEC_PUSH(outer, stays ? param : clone_binder(&cloner, param));
        if (!stays)
            VEC_PUSH(inner, param);
    }
    Expr *loop = expr_lambda(span, inner, copy->lambda.body);
    recursion.loop = var_new(symbol("go"), binding->var->name.span, expr_type(loop));
    redirect_to_loop(&loop->lambda.body, &recursion);
    Expr *start = expr_call(span, expr_var(span, recursion.loop),
                            changing_arguments(&recursion, vars_as_args(span, outer)));
    Bindings group = VEC_OF(Bindings, binding_new(recursion.loop, (TyVars){0}, (Givens){0}, loop));

    Binding *result = NEW_WITH(Binding, .var = binding->var, .tyvars = binding->tyvars,
                               .givens = binding->givens);
    result->value =
        prune_and_count(expr_lambda(span, outer, expr_let_group(span, group, true, start)));
    return result;
}

Binding *
as_local_loop(const Binding *binding, guint64 *fixed)
{
    guint64 unchanged = unchanged_parameters(binding);
    for (guint64 rest = unchanged; rest != 0; rest &= rest - 1) {
        if (type_is_callable(binding->value->lambda.params.items[__builtin_ctzll(rest)]->type)) {
            *fixed = unchanged;
            return with_local_loop(binding, unchanged);
        }
    }
    return NULL;
}
