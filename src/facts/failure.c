#include "facts/failure.h"

#include "core/query.h"
#include "facts/demand.h"

/* The place of the type variable that is the function's whole result, or -1. */
static int
result_variable(const Var *var)
{
    Type *result = type_body(var->type);
    while (type_is_function(result))
        result = result->args.items[1];
    TyVars vars = type_bound_vars(var->type);
    FOR_INDEX (i, vars)
        if (result->kind == TYPE_VAR && result->args.count == 0 && result->var == vars.items[i])
            return (int)i;
    return -1;
}

bool
var_never_returns(const Var *var, guint *arity)
{
    const Signature *signature = var->facts.signature;
    if (!name_is_modelled(&var->name) || signature == NULL || !signature->diverges ||
        result_variable(var) < 0)
        return false;
    const TyVar *result = type_bound_vars(var->type).items[result_variable(var)];
    for (Type *type = type_body(var->type); type_is_function(type); type = type->args.items[1])
        if (type_mentions(type->args.items[0], result))
            return false;
    Types context = type_context(var->type);
    FOR_EACH (predicate, context)
        if (type_mentions(predicate, result))
            return false;
    *arity = type_arrow_count(var->type);
    return true;
}

Expr *
failure_at_type(const Expr *callee, Exprs args, Type *type, bool printed)
{
    /* GHC lets only these give an unlifted result. */
    static const char *const any_kind[] = {"error",       "errorWithoutStackTrace",
                                           "undefined",   "throw",
                                           "patternFail", "patternFailVerbatim"};
    Var *var = callee->ref.var;
    bool allowed = !type_is_unlifted(type) || (!printed && args.count > 0);
    for (gsize i = 0; i < G_N_ELEMENTS(any_kind); i++)
        allowed |= var_is_known(var, any_kind[i]);
    if (!allowed || type->kind == TYPE_FORALL)
        return NULL;
    Types types = {0};
    VEC_APPEND(types, callee->ref.types);
    types.items[result_variable(var)] = type;
    return expr_call(callee->span, expr_ref(callee->span, var, types, callee->ref.evidence), args);
}
