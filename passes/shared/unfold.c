#include "passes/shared/unfold.h"

#include "core/cache/synopsis.h"
#include "core/clone.h"
#include "core/query.h"

enum {
    MOST_VALUES = 6, /* They may come to be built at each call. */
};

static bool
is_same(const Var *var, void *other)
{
    return var == other;
}

static bool
binds_values(const Expr *expr)
{
    bool holds = expr->kind == EXPR_LET;
    for (guint i = 0; holds && i < expr->let.bindings.count; i++) {
        const Expr *value = expr_without_casts(expr->let.bindings.items[i]->value);
        holds = value->kind == EXPR_LAMBDA || value->kind == EXPR_CON ||
                expr_is_partial_application(value);
    }
    return holds;
}

/* A point-free definition comes to `let f = \x -> ... in \xs -> ...`. */
static Expr **
under_values(Expr **value)
{
    for (guint i = 0; i < MOST_VALUES && binds_values(*value); i++)
        value = &(*value)->let.body;
    return value;
}

static bool
lacks_last_argument(const Expr *function)
{
    const Type *type = expr_type(function);
    return expr_is_partial_application(function) && type_is_function(type) &&
           type->args.items[0]->kind != TYPE_FORALL && !type_is_function(type->args.items[1]);
}

Expr *
eta_expanded(Expr *function)
{
    Span span = function->span;
    Type *type = expr_type(function)->args.items[0];
    Var *param = var_new(symbol(type_has_con(type, universe->list) ? "xs" : "x"), span, type);
    param->occurrence.count = 1;
    return expr_lambda(span, VEC_OF(Vars, param),
                       expr_call(span, function, VEC_OF(Exprs, expr_var(span, param))));
}

bool
spell_out_last_argument(Expr **value)
{
    Expr **outer = under_values(value);
    if (lacks_last_argument(*outer)) {
        *outer = eta_expanded(*outer);
        return true;
    }
    if ((*outer)->kind != EXPR_LAMBDA)
        return false;
    Expr **inner = under_values(&(*outer)->lambda.body);
    const Expr *rest = lacks_last_argument(*inner) ? eta_expanded(*inner) : *inner;
    if (rest->kind != EXPR_LAMBDA)
        return false;
    Vars params = VEC_COPY((*outer)->lambda.params);
    VEC_APPEND(params, rest->lambda.params);
    *inner = rest->lambda.body;
    *outer = expr_lambda((*outer)->span, params, (*outer)->lambda.body);
    return true;
}

const Expr *
unfolding_for(Binding *callee, const Expr *call)
{
    const Expr *lambda = *under_values(&callee->value);
    if (callee->var->inlining == INLINE_NEVER || lambda->kind != EXPR_LAMBDA ||
        lambda->lambda.params.count < call->call.args.count)
        return NULL;
    FOR_EACH (param, lambda->lambda.params)
        if (type_is_unlifted(param->type) || param->type->kind == TYPE_FORALL)
            return NULL;
    return lambda;
}

Binding *
global_callee(const Expr *call, guint most_nodes)
{
    if (call->kind != EXPR_CALL || call->call.function->kind != EXPR_VAR)
        return NULL;
    Var *var = call->call.function->ref.var;
    if (!var_has_role(var, ROLE_PLAIN) || name_is_imported(&var->name) || var->global->frozen)
        return NULL;
    Binding *binding = var->global->binding;
    return binding != NULL && unfolding_for(binding, call) != NULL &&
                   binding_synopsis(binding)->nodes <= most_nodes &&
                   !binding_mentions_any(binding, is_same, var)
               ? binding
               : NULL;
}

Expr *
unfolded_call(const Binding *callee, const Expr *call)
{
    Expr *value = clone_value_at(callee, call->call.function);
    Expr **lambda = under_values(&value);
    Vars params = (*lambda)->lambda.params;
    Exprs args = call->call.args;
    Expr *body = (*lambda)->lambda.body;
    if (args.count < params.count)
        body = expr_lambda(call->span, (Vars)VEC_FROM(params, args.count), body);
    g_auto(Cloner) cloner = cloner_new();
    FOR_EACH (arg, args) {
        if (arg->kind == EXPR_VAR && arg->ref.var->global == NULL &&
            arg->ref.var->type->kind != TYPE_FORALL)
            cloner_replace_var(&cloner, params.items[arg_at], arg->ref.var);
        else
            body = expr_let(call->span, params.items[arg_at], arg, body);
    }
    *lambda = clone_expr(&cloner, body);
    return value;
}
