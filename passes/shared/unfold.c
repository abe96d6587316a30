#include "passes/shared/unfold.h"

#include "core/cache/synopsis.h"
#include "core/clone.h"
#include "core/query.h"

static bool
is_same(const Var *var, void *other)
{
    return var == other;
}

const Expr *
unfolding_for(const Expr *call, guint most_nodes)
{
    if (call->kind != EXPR_CALL || call->call.function->kind != EXPR_VAR)
        return NULL;
    Var *var = call->call.function->ref.var;
    if (!var_has_role(var, ROLE_PLAIN) || name_is_imported(&var->name) || var->global->frozen ||
        var->global->binding == NULL || var->inlining == INLINE_NEVER)
        return NULL;
    Binding *binding = var->global->binding;
    const Expr *lambda = binding->value;
    if (lambda->kind != EXPR_LAMBDA || lambda->lambda.params.count < call->call.args.count ||
        binding_synopsis(binding)->nodes > most_nodes ||
        binding_mentions_any(binding, is_same, var))
        return NULL;
    FOR_EACH (param, lambda->lambda.params)
        if (type_is_unlifted(param->type) || param->type->kind == TYPE_FORALL)
            return NULL;
    return lambda;
}

Expr *
unfolded_call(const Expr *call)
{
    const Var *callee = call->call.function->ref.var;
    const Expr *lambda = clone_value_at(callee->global->binding, call->call.function);
    Vars params = lambda->lambda.params;
    Exprs args = call->call.args;
    Expr *body = lambda->lambda.body;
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
    return clone_expr(&cloner, body);
}
