#include "passes/rewrite/effects/expose.h"

#include "core/clone.h"
#include "core/walk.h"

enum {
    MOST_NEW_NODES = 240, /* For one thunk: the callees, and the copies of its code. */
};

typedef struct Exposer {
    Effects *effects;
    const Binding *top, *thunk;
    bool stays_lazy;
    int room;
    guint copies;
    Vars inlined;
} Exposer;

typedef struct Search {
    const Var *var;
    bool found;
} Search;

static void
find_mention(Expr *mention, void *data)
{
    Search *search = data;
    search->found |= mention->ref.var == search->var;
}

static bool
mentions(Expr *expr, const Var *var)
{
    Search search = {var, false};
    expr_each_mention(expr, find_mention, &search);
    return search.found;
}

static void
find_local_loop(Expr *expr, void *found)
{
    *(bool *)found |= expr->kind == EXPR_LET && expr->let.recursive;
}

static bool
may_inline(const Exposer *exposer, const Expr *call)
{
    const Var *callee = call->call.function->kind == EXPR_VAR ? call->call.function->ref.var : NULL;
    if (callee == NULL || callee->global == NULL || callee->global->binding == NULL ||
        name_is_imported(&callee->name) || callee == exposer->top->var ||
        callee->inlining != INLINE_UNSPECIFIED || callee->global->generated ||
        callee->global->frozen)
        return false;
    Expr *value = callee->global->binding->value;
    if (value->kind != EXPR_LAMBDA || value->lambda.params.count != call->call.args.count ||
        (int)binding_synopsis(callee->global->binding)->nodes > exposer->room)
        return false;
    FOR_EACH (param, value->lambda.params)
        if (type_is_unlifted(param->type) || param->type->kind == TYPE_FORALL)
            return false;
    bool loops = mentions(value, callee);
    expr_each_node(value, find_local_loop, &loops);
    return !loops;
}

static Expr *
inlined_call(Exposer *exposer, const Expr *call)
{
    Var *callee = call->call.function->ref.var;
    Expr *lambda = clone_value_at(callee->global->binding, call->call.function);
    g_auto(Cloner) cloner = cloner_new();
    Expr *body = lambda->lambda.body;
    FOR_EACH (param, lambda->lambda.params) {
        Expr *arg = call->call.args.items[param_at];
        if (arg->kind == EXPR_VAR && arg->ref.var->type->kind != TYPE_FORALL)
            cloner_replace_var(&cloner, param, arg->ref.var);
        else
            body = expr_let(call->span, param, arg, body);
    }
    exposer->room -= (int)expr_node_count(lambda);
    bool is_new = true;
    FOR_EACH (earlier, exposer->inlined)
        is_new &= earlier != callee;
    if (is_new)
        VEC_PUSH(exposer->inlined, callee);
    return clone_expr(&cloner, body);
}

static bool
evaluate_here(Exposer *exposer, Expr **place)
{
    const Binding *thunk = exposer->thunk;
    if (exposer->copies++ > 0)
        exposer->room -= (int)expr_node_count(thunk->value);
    if (exposer->room < 0)
        return false;
    g_auto(Cloner) cloner = cloner_new();
    Expr *value = clone_expr(&cloner, thunk->value);
    Var *var = clone_binder(&cloner, thunk->var);
    *place = (exposer->stays_lazy ? expr_let : expr_force)(thunk->value->span, var, value,
                                                           clone_expr(&cloner, *place));
    return true;
}

static bool push_into(Exposer *exposer, Expr **place);

static bool
push_into_case(Exposer *exposer, Expr *match)
{
    bool in_scrutinee = mentions(match->match.scrutinee, exposer->thunk->var);
    FOR_INDEX (i, match->match.alts) {
        Expr **body = &match->match.alts.items[i].body;
        if (in_scrutinee ? mentions(*body, exposer->thunk->var) : !push_into(exposer, body))
            return false;
    }
    return push_into(exposer, &match->match.scrutinee);
}

/* Another thunk runs at most once, but a function may not. */
static bool
push_into_let(Exposer *exposer, Expr *let)
{
    Binding *binding = let->let.bindings.items[0];
    if (let->let.recursive)
        return false;
    if (!mentions(binding->value, exposer->thunk->var))
        return push_into(exposer, &let->let.body);
    return binding_is_thunk(binding) && binding->givens.count == 0 && !binding_selects(binding) &&
           !mentions(let->let.body, exposer->thunk->var) && push_into(exposer, &binding->value);
}

static bool
push_into(Exposer *exposer, Expr **place)
{
    Expr *expr = *place;
    Var *var = exposer->thunk->var;
    if (!mentions(expr, var))
        return true;
    Effect effect = effect_on(exposer->effects, expr, var);
    if (effect_returns(effect) && effect_needs_any(effect, variable_bit(0)))
        return evaluate_here(exposer, place);
    if (expr->kind == EXPR_CASE)
        return push_into_case(exposer, expr);
    if (expr->kind == EXPR_LET)
        return push_into_let(exposer, expr);
    if (expr->kind == EXPR_CAST)
        return push_into(exposer, &expr->cast.operand);
    if (expr->kind != EXPR_CALL || !may_inline(exposer, expr))
        return false;
    *place = inlined_call(exposer, expr);
    return push_into(exposer, place);
}

Exposure
expose_thunk(const Target *target, Effects *effects, const Binding *top, const Binding *thunk,
             Expr *call)
{
    /* Forcing a list would keep GHC from fusing its producer with its consumer. */
    bool stays_lazy = target->is_optimised_again && type_has_con(thunk->var->type, universe->list);
    Exposer exposer = {effects, top, thunk, stays_lazy, .room = MOST_NEW_NODES};
    bool succeeds = push_into(&exposer, &call) && exposer.copies > 0;
    return succeeds ? (Exposure){call, exposer.inlined} : (Exposure){0};
}
