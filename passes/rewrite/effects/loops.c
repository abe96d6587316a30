#include "passes/rewrite/effects/loops.h"

#include "core/walk.h"

enum {
    MOST_FUNCTIONS = 16, /* In the loop, with all that it calls. */
    MOST_STEPS = 32,
};

typedef struct Inspection {
    GHashTable *visited;
    bool is_idle;
} Inspection;

static void inspect_function(Inspection *inspection, const Var *var);

static void
inspect_node(Expr *expr, void *data)
{
    Inspection *inspection = data;
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (expr->kind == EXPR_CALL && (callee == NULL || callee->global == NULL))
        inspection->is_idle = false;
    else if (expr->kind == EXPR_VAR && expr->ref.var->global != NULL)
        inspect_function(inspection, expr->ref.var);
}

/* `search n = if n > 9 then error (show n) else search (n + 1)` never returns either, but what it
 * says depends on `n`. */
static void
inspect_function(Inspection *inspection, const Var *var)
{
    if (!inspection->is_idle || !g_hash_table_add(inspection->visited, (void *)var))
        return;
    if (var_has_role(var, ROLE_PRIMITIVE))
        inspection->is_idle = var->global->primitive == PRIMITIVE_PURE;
    else if (var->global->binding == NULL ||
             g_hash_table_size(inspection->visited) > MOST_FUNCTIONS)
        inspection->is_idle = false;
    else
        expr_each_node(var->global->binding->value, inspect_node, inspection);
}

static bool
ends_in_calls(const Expr *expr, int *steps_left)
{
    if (--*steps_left < 0)
        return false;
    if (expr->kind == EXPR_LET)
        return ends_in_calls(expr->let.body, steps_left);
    if (expr->kind != EXPR_CASE) {
        const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
        return callee != NULL && callee->global != NULL && !name_is_imported(&callee->name);
    }
    FOR_EACH (alt, expr->match.alts)
        if (!ends_in_calls(alt.body, steps_left))
            return false;
    return true;
}

/* A quick test, which spares most callees the others. */
static bool
may_only_loop(const Var *function)
{
    const Binding *binding = function->global->binding;
    const Expr *lambda = binding != NULL ? binding_lambda(binding) : NULL;
    return lambda != NULL && !name_is_imported(&function->name) &&
           ends_in_calls(lambda->lambda.body, &(int){MOST_STEPS});
}

/* let loop () = loop () in loop (). A thunk that demands itself would raise an exception. */
static Expr *
endless_loop(Span span, Type *result)
{
    Expr *unit = expr_unit(span);
    Var *loop = var_new(symbol("loop"), span, type_function(expr_type(unit), result));
    Var *param = var_new(symbol("u"), span, expr_type(unit));
    Expr *again = expr_call(span, expr_var(span, loop), VEC_OF(Exprs, unit));
    Binding *binding =
        binding_new(loop, (TyVars){0}, (Givens){0}, expr_lambda(span, VEC_OF(Vars, param), again));
    return expr_let_group(span, VEC_OF(Bindings, binding), true,
                          expr_call(span, expr_var(span, loop), VEC_OF(Exprs, unit)));
}

bool
replace_idle_loop(PassContext *context, Effects *effects, Binding *top, Expr **place)
{
    Expr *call = *place;
    const Var *callee = atom_var(call->call.function);
    bool has_variable = false;
    FOR_EACH (arg, call->call.args)
        has_variable |= atom_var(arg) != NULL && atom_var(arg)->global == NULL;
    if (!has_variable || callee == NULL || callee->global == NULL || !may_only_loop(callee))
        return false;
    g_autoptr(GHashTable) visited = g_hash_table_new(NULL, NULL);
    Inspection inspection = {visited, true};
    inspect_function(&inspection, callee);
    if (!inspection.is_idle || g_hash_table_contains(visited, top->var) ||
        type_is_unlifted(expr_type(call)))
        return false;
    Effect effect = effect_of_call(effects, call).effect;
    if (effect.count == 0 || effect_returns(effect))
        return false;
    *place = endless_loop(call->span, expr_type(call));
    pass_report(context, top, call->span, "loops here without calling `%s`, which can only loop",
                callee->name.text->text);
    return true;
}
