#include "passes/rewrite/order/evaluated.h"

#include "passes/shared/effects/forcing.h"

const Expr *
scrutinised_call(const Expr *match)
{
    const Expr *call = match->match.scrutinee;
    while (call->kind == EXPR_LET)
        call = call->let.body;
    return call->kind == EXPR_CALL ? call : NULL;
}

typedef struct Finder {
    PassContext *context;
    Effects *effects;
    Binding *top;
    GHashTable *forced;    /* The Vars that something forces. */
    GHashTable *evaluated; /* From those that are evaluated here, to the function that did it. */
} Finder;

/* Adds the forced variables that the scrutinee's call surely evaluates, and returns them. */
static Vars
learn_from_call(Finder *finder, const Expr *call)
{
    Vars learnt = {0};
    for (guint i = 0; call != NULL && i < call->call.args.count; i++) {
        Var *var = atom_var(call->call.args.items[i]);
        if (!g_hash_table_contains(finder->forced, var) ||
            g_hash_table_contains(finder->evaluated, var))
            continue;
        CallEffect found = effect_of_call(finder->effects, call);
        if (i >= found.arity || !effect_needs_any(found.effect, variable_bit(i)))
            continue;
        g_hash_table_insert(finder->evaluated, var, atom_var(call->call.function));
        VEC_PUSH(learnt, var);
    }
    return learnt;
}

static void
drop_after_calls(Expr **place, void *data)
{
    Finder *finder = data;
    Expr *expr = *place;
    if (expr->kind != EXPR_CASE) {
        expr_visit_code(expr, drop_after_calls, data);
        return;
    }
    drop_after_calls(&expr->match.scrutinee, data);
    Vars learnt = learn_from_call(finder, scrutinised_call(expr));
    FOR_INDEX (i, expr->match.alts)
        drop_after_calls(&expr->match.alts.items[i].body, data);
    FOR_EACH (var, learnt)
        g_hash_table_remove(finder->evaluated, var);

    const Var *var = forced_var(expr);
    const Var *callee = var != NULL ? g_hash_table_lookup(finder->evaluated, var) : NULL;
    if (callee == NULL || expr->match.binder->occurrence.count > 0)
        return;
    *place = expr->match.alts.items[0].body;
    pass_report(finder->context, finder->top, expr->span,
                "no longer forces `%s`, which `%s` has already evaluated", var->name.text->text,
                callee->name.text->text);
}

void
drop_forcings_after_calls(PassContext *context, Effects *effects, Binding *top)
{
    g_autoptr(GHashTable) forced = forced_vars(top->value);
    g_autoptr(GHashTable) evaluated = g_hash_table_new(NULL, NULL);
    binding_open(top);
    drop_after_calls(&top->value, &(Finder){context, effects, top, forced, evaluated});
}
